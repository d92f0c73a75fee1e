using System.Runtime.InteropServices;
using Galley.Importing;

namespace Galley.Cooker.Sounds;

/// <summary>A run of interleaved 16-bit samples in one format. Chained Ogg files and joined MP3 files have several.</summary>
internal sealed record PcmPart(int Channels, int SampleRate, ReadOnlyMemory<byte> Data)
{
    /// <summary>The most that compressed sound may decode to. A small file can describe days of silence.</summary>
    public const int MostDecodedBytes = 256 << 20;

    public int Frames => Data.Length / (2 * Channels);

    public static void CheckSize(long samples)
    {
        if (2 * samples <= MostDecodedBytes) return;
        throw new ImportException(SoundCodes.Unsupported,
            $"The sound decodes to more than the limit of {MostDecodedBytes >> 20} MB. Export it as one stream of Ogg Vorbis.");
    }

    public static void CheckRate(int rate)
    {
        if (rate is >= Sound.MinSampleRate and <= Sound.MaxSampleRate) return;
        throw new ImportException(SoundCodes.Unsupported,
            $"The sample rate is {rate} Hz. Export the sound at {Sound.MinSampleRate} to {Sound.MaxSampleRate} Hz.");
    }

    /// <summary>A level from -1 to 1 as a sample. Beyond that it is clipped, and NaN is silent.</summary>
    public static short Quantize(double level) =>
        double.IsNaN(level) ? default : (short)Math.Clamp(Math.Round(level * 32768), short.MinValue, short.MaxValue);

    /// <summary>The parts one after another, with the most channels and the highest rate that any has.</summary>
    public static PcmPart Join(List<PcmPart> parts)
    {
        if (parts is [var only]) return only;
        parts.ForEach(part => CheckRate(part.SampleRate));
        var (channels, rate) = (parts.Max(part => part.Channels), parts.Max(part => part.SampleRate));
        var total = parts.Sum(part => part.FramesAt(rate)) * channels;
        CheckSize(total);
        var joined = new byte[2 * total];
        var rest = MemoryMarshal.Cast<byte, short>(joined.AsSpan());
        foreach (var part in parts) rest = rest[part.WriteAs(channels, rate, rest)..];
        return new(channels, rate, joined);
    }

    public Sound ToSound(LoopPoints loop = default) =>
        new() { Channels = Channels, SampleRate = SampleRate, Frames = Frames, Data = Data, LoopStart = loop.Start, LoopEnd = loop.End };

    private long FramesAt(int rate) => (long)Frames * rate / SampleRate;

    // The rate only ever goes up, so a cubic through the four nearest samples needs no filter before it.
    private int WriteAs(int channels, int rate, Span<short> output)
    {
        var samples = MemoryMarshal.Cast<byte, short>(Data.Span);
        var (count, last) = ((int)FramesAt(rate) * channels, Frames - 1);
        Span<double> near = stackalloc double[4];
        for (var at = 0; at < count; at++)
        {
            var (frame, remainder) = Math.DivRem((long)(at / channels) * SampleRate, rate);
            for (var index = 0; index < near.Length; index++)
                near[index] = samples[((int)Math.Clamp(frame + index - 1, 0, last) * Channels) + (at % Channels)];
            output[at] = Quantize(CatmullRom(near, (double)remainder / rate) / 32768);
        }
        return count;
    }

    private static double CatmullRom(ReadOnlySpan<double> near, double along)
    {
        var cubic = (3 * (near[1] - near[2])) + near[3] - near[0];
        var square = (2 * near[0]) - (5 * near[1]) + (4 * near[2]) - near[3];
        return near[1] + (along * (near[2] - near[0] + (along * (square + (along * cubic)))) / 2);
    }
}
