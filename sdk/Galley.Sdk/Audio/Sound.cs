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
    }

    Dictionary<string, object?> ICookedAsset.Describe() => new()
    {
        ["format"] = Format,
        ["channels"] = Channels,
        ["sampleRate"] = SampleRate,
        ["frames"] = Frames,
        ["seconds"] = Duration,
    };
}
