using Raylib_cs;

namespace Galley.Player.Audio;

/// <summary>Makes one voice heard. Sounds that are long, loop or start part way are streams, as Raylib seeks nothing else.</summary>
internal sealed class Channel : IDisposable
{
    // Seconds. A voice that is further on than this was not heard from its start, and is joined where it has got to.
    private const double LateStart = 0.3;

    // What Raylib's pan leaves in each ear of a sound in the middle. A flat sound makes up for it, and so plays as recorded.
    private const float MiddleLevel = 0.6875f;

    // How far from the middle the pan goes. At 0.5 one ear would get nothing, which is unpleasant in headphones.
    private const float WidestPan = 0.42f;

    private readonly LoopFeed? _feed;
    private readonly Music? _stream;
    private readonly Raylib_cs.Sound _alias;
    private bool? _isPaused;
    private float _played;
    private bool _wentRound;

    public Channel(Voice voice, Clip clip)
    {
        Voice = voice;
        Clip = clip;
        clip.Users++;
        if (voice.Loops && clip.Loop is { } loop) _feed = new(clip, loop);
        else if (voice.Loops || voice.HasJumped || clip.IsLong || (clip.Loop is not null && StartTime > 0)) _stream = clip.OpenStream();
        else _alias = clip.OpenAlias();
    }

    public Voice Voice { get; }

    public Clip Clip { get; }

    public float Gain { get; private set; }

    public bool IsDecodable => _feed is not null || (_stream?.FrameCount ?? _alias.FrameCount) > 0;

    // Raylib drops the last buffers of a stream that does not loop, so every stream loops and is ended here.
    public bool IsOver => Voice.IsStopped || HasChangedCourse
        || (_feed is null && _stream is null ? _isPaused == false && !Raylib.IsSoundPlaying(_alias) : Voice.HasEnded || _wentRound);

    /// <summary>Whether a sound with loop points has begun or ceased to loop. It is then opened anew, as its buffers are wrong.</summary>
    public bool HasChangedCourse => Clip.Loop is not null && Voice.Loops != (_feed is not null);

    private double StartTime => Voice.HasJumped || Voice.Time > LateStart ? Voice.Time : 0;

    private AudioStream Output => _feed?.Stream ?? _stream?.Stream ?? _alias.Stream;

    public void Update(float gain, float pan, bool paused)
    {
        Gain = gain;
        Raylib.SetAudioStreamVolume(Output, Voice.Position is null ? gain / MiddleLevel : gain);
        Raylib.SetAudioStreamPitch(Output, Voice.Pitch);
        // Raylib's pan is the left's share.
        Raylib.SetAudioStreamPan(Output, 0.5f - (WidestPan * pan));
        if (_isPaused is null) Start();
        if (paused && _isPaused == false) Raylib.PauseAudioStream(Output);
        if (!paused && _isPaused == true) Raylib.ResumeAudioStream(Output);
        _isPaused = paused;
        if (!paused) _feed?.Refill();
        if (_stream is not { } stream || paused) return;
        Raylib.UpdateMusicStream(stream);
        var played = Raylib.GetMusicTimePlayed(stream);
        _wentRound = !Voice.Loops && _played - played > Raylib.GetMusicTimeLength(stream) / 2 && Clip.IsLong;
        _played = played;
    }

    public void Dispose()
    {
        Clip.Users--;
        if (!IsDecodable) return;
        if (_feed is not null) _feed.Dispose();
        else if (_stream is { } stream) Raylib.UnloadMusicStream(stream);
        else Raylib.UnloadSoundAlias(_alias);
    }

    private void Start()
    {
        _isPaused = false;
        _feed?.Frame = (long)Math.Round(StartTime * Clip.SampleRate);
        if (_stream is { } stream && StartTime > 0 && !Voice.HasEnded)
        {
            // A live edit may have made the sound shorter than its voice has gone.
            Raylib.SeekMusicStream(stream, (float)Voice.Time % Raylib.GetMusicTimeLength(stream));
        }
        Raylib.PlayAudioStream(Output);
    }
}
