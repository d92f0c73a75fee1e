namespace Galley;

/// <summary>The sounds that are playing. They keep time with a sound device or without, and the time scale does not slow them.</summary>
public sealed class AudioScene
{
    private const int MostLooseVoices = 256;

    // Seconds that an ended voice stays listed, so that the mixer meets one that began and ended between two frames.
    private const double Linger = 0.25;

    private readonly World _world;

    internal AudioScene(World world) => _world = world;

    /// <summary>Multiplies the loudness of every sound, from 0 to 1. It lasts across levels.</summary>
    public float Volume { get; set => field = value > 0 ? Math.Min(value, 1) : 0; } = 1;

    internal List<Voice> Voices { get; } = [];

    /// <summary>Plays a sound once, to its end, even if the level closes.</summary>
    /// <param name="sound">What to play.</param>
    /// <param name="position">Where it comes from, in metres. By default it is flat: as loud everywhere.</param>
    /// <param name="volume">1 is as recorded.</param>
    /// <param name="pitch">2 is an octave up, and twice as fast.</param>
    public void Play(Asset<Sound> sound, Vector3? position = null, float volume = 1, float pitch = 1)
    {
        ArgumentNullException.ThrowIfNull(sound);
        var voice = Start(sound, null);
        (voice.Position, voice.Volume, voice.Pitch, voice.PlaysWhenPaused) = (position, volume, pitch, _world.Paused);
    }

    internal Voice Start(Asset<Sound> sound, SoundSource? source)
    {
        var loaded = _world.Assets.Load(sound);
        var voice = new Voice(sound, loaded.Duration, loaded.Loop) { Source = source };
        if (source is null && Voices.Count >= MostLooseVoices) MakeRoomForLooseVoice();
        Voices.Add(voice);
        return voice;
    }

    internal void Update()
    {
        for (int i = 0, count = Voices.Count; i < count; i++)
        {
            var voice = Voices[i];
            if (voice.IsStopped) continue;
            if (!voice.HasEnded) voice.Source?.Drive(voice);
            if (_world.IsRunning || voice.PlaysWhenPaused) voice.Advance(1d / _world.Settings.TickRate);
            if (voice.HasEnded) voice.Source?.NoteEnd(voice);
        }
        Voices.RemoveAll(static voice => voice.IsStopped || (voice.HasEnded && voice.Overrun > Linger));
    }

    private void MakeRoomForLooseVoice()
    {
        Voice? oldest = null;
        var count = 0;
        foreach (var voice in Voices)
        {
            if (voice is not { Source: null, IsStopped: false }) continue;
            oldest ??= voice;
            count++;
        }
        if (count >= MostLooseVoices) oldest!.IsStopped = true;
    }
}
