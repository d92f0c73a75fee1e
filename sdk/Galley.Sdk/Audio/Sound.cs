namespace Galley;

internal enum SoundFormat { Pcm16, Vorbis }

/// <summary>A cooked sound effect or piece of music.</summary>
public sealed class Sound : ICookedAsset
{
    internal const int MinSampleRate = 1000;
    internal const int MaxSampleRate = 384_000;

    internal Sound()
    {
    }

    /// <summary>The length in seconds.</summary>
    public float Duration => (float)((double)Frames / SampleRate);

    [Property] internal SoundFormat Format { get; init; }

    [Property] internal int Channels { get; init; }

    [Property] internal int SampleRate { get; init; }

    [Property] internal int Frames { get; init; }

    /// <summary>Interleaved little-endian samples, or a whole Ogg file.</summary>
    [Property] internal ReadOnlyMemory<byte> Data { get; init; }

    /// <summary>The first frame that a loop repeats.</summary>
    [Property] internal int LoopStart { get; init; }

    /// <summary>The frame after the last that a loop repeats, or 0 if the file has no loop points.</summary>
    [Property] internal int LoopEnd { get; init; }

    /// <summary>Whether a loop repeats less than the whole sound.</summary>
    internal bool LoopsInPart => LoopEnd > 0 && LoopEnd - LoopStart < Frames;

    /// <summary>The part that a loop repeats, in seconds.</summary>
    internal (double Start, double End) Loop =>
        LoopsInPart ? ((double)LoopStart / SampleRate, (double)LoopEnd / SampleRate) : (0, Duration);

    void ICookedAsset.Validate()
    {
        var whole = Format switch
        {
            SoundFormat.Pcm16 => Data.Length == 2L * Channels * Frames,
            SoundFormat.Vorbis => Data.Span.StartsWith("OggS"u8),
            _ => false,
        };
        if (!whole || Channels is not (1 or 2) || SampleRate is < MinSampleRate or > MaxSampleRate || Frames < 1)
            throw new InvalidDataException("the sound's format does not match its samples");
        if (LoopStart < 0 || LoopEnd > Frames || LoopStart >= Math.Max(LoopEnd, 1))
            throw new InvalidDataException("the sound's loop is not within its samples");
    }

    Dictionary<string, object?> ICookedAsset.Describe() => new()
    {
        ["format"] = Format,
        ["channels"] = Channels,
        ["sampleRate"] = SampleRate,
        ["frames"] = Frames,
        ["seconds"] = Duration,
        ["duration"] = Duration,
        ["loop"] = LoopEnd == 0 ? null : new Dictionary<string, object?>
        {
            ["start"] = (float)Loop.Start,
            ["end"] = (float)Loop.End,
            ["startFrame"] = LoopStart,
            ["endFrame"] = LoopEnd,
        },
    };
}
