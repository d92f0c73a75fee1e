namespace Galley;

/// <summary>Plays a sound, flat or from its place in the world. It stops when it is disabled or destroyed.</summary>
public sealed class SoundSource : SceneComponent
{
    [NotSaved] private Voice? _voice;

    /// <summary>Raised when the sound has played to its end, but not when it is stopped.</summary>
    public event Action? Finished;

    /// <summary>What it plays. Changing it while it plays starts the new sound.</summary>
    [Property]
    public Asset<Sound>? Sound
    {
        get;
        set
        {
            var restarts = IsPlaying && !Equals(field, value);
            field = value;
            if (restarts) Play();
        }
    }

    /// <summary>Whether it starts with play.</summary>
    [Property] public bool AutoPlay { get; set; }

    /// <summary>How loud it is: 1 is as recorded.</summary>
    [Property(Min = 0, Max = Voice.MostVolume)] public float Volume { get; set; } = 1;

    /// <summary>2 is an octave up, and twice as fast.</summary>
    [Property(Min = 0.05, Max = Voice.MostPitch)] public float Pitch { get; set; } = 1;

    /// <summary>Whether it repeats: between its file's loop points if there are any, and otherwise from start to end.</summary>
    [Property] public bool Loop { get; set; }

    /// <summary>Whether it comes from its place, as heard from the camera. Turn it off for music.</summary>
    [Property] public bool Positional { get; set; } = true;

    /// <summary>Metres within which a positional sound is at full volume.</summary>
    [Property(Min = 0.01)] public float NearDistance { get; set; } = Voice.DefaultNear;

    /// <summary>Metres beyond which a positional sound is silent.</summary>
    [Property(Min = 0.01)] public float FarDistance { get; set; } = Voice.DefaultFar;

    /// <summary>Whether it goes on while the world is paused.</summary>
    [Property] public bool PlayWhenPaused { get; set; }

    /// <summary>Runs when the sound has played to its end.</summary>
    [Property] public Reaction? OnFinished { get; set; }

    /// <summary>Whether it has been started, and has neither ended nor been stopped.</summary>
    [Property] public bool IsPlaying => _voice is not null;

    /// <summary>Seconds into the sound.</summary>
    [Property] public float Time => (float)(_voice?.Time ?? 0);

    /// <summary>Plays the sound from its start.</summary>
    [Callable]
    public void Play()
    {
        Stop();
        if (Sound is not null && Has(Stages.Enabled)) Drive(_voice = World.Audio.Start(Sound, this));
    }

    /// <summary>Plays the sound from so many seconds into it. While it loops, a time past the loop's end goes round the loop.</summary>
    [Callable]
    public void Seek(float seconds)
    {
        Play();
        if (seconds > 0) _voice?.Seek(Math.Min(seconds, float.MaxValue));
    }

    /// <summary>Plays the sound once from here, over any that is playing, and to its end even if this is destroyed.</summary>
    [Callable]
    public void PlayOneShot()
    {
        if (Sound is null || !Enabled) return;
        var voice = World.Audio.Start(Sound, null);
        Drive(voice);
        voice.Loops = false;
    }

    /// <summary>Stops the sound.</summary>
    [Callable]
    public void Stop()
    {
        _voice?.IsStopped = true;
        _voice = null;
    }

    internal void Drive(Voice voice)
    {
        (voice.Volume, voice.Pitch, voice.Loops, voice.PlaysWhenPaused) = (Volume, Pitch, Loop, PlayWhenPaused);
        (voice.Position, voice.Reach) = (Positional ? Position : null, (NearDistance, FarDistance));
    }

    internal void NoteEnd(Voice voice)
    {
        if (_voice != voice) return;
        _voice = null;
        World.Log.Raise(this, nameof(Finished), Finished);
        if (IsValid) OnFinished?.Run(this);
    }

    internal override object? SaveState() => _voice?.Time;

    internal override void Resume(object? state)
    {
        if (state is not double seconds) return;
        Play();
        if (seconds is > 0 and <= float.MaxValue) _voice?.Seek(seconds);
    }

    /// <inheritdoc/>
    protected override void BeginPlay()
    {
        if (AutoPlay) Play();
    }

    /// <inheritdoc/>
    protected override void OnDisable()
    {
        base.OnDisable();
        Stop();
    }
}
