using System.Runtime.CompilerServices;
using Galley.Importing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Sounds;

/// <summary>Turns a WAV into 16-bit mono or stereo, and keeps its loop.</summary>
internal static class WavReader
{
    public static Sound Read(ReadOnlyMemory<byte> bytes, SoundFile file)
    {
        var chunks = new WavChunks(bytes, file);
        var format = WavFormat.Read(chunks.Require("fmt ", "format").Span);
        var samples = chunks.Require("data", "sample data");
        if (format.Encoding is WavEncoding.Pcm or WavEncoding.Float && format.BlockSize != format.SampleSize * format.Channels)
            file.NoteFlaw("its header's block size does not match its bits and channels, and was ignored");
        var pcm = format switch
        {
            { Encoding: WavEncoding.Pcm, SampleSize: >= 1 and <= 4 }
                or { Encoding: WavEncoding.Float, SampleSize: 4 or 8 }
                or { Encoding: WavEncoding.ALaw or WavEncoding.MuLaw, SampleSize: 1 } => ToStereoOrMono(samples, format, file),
            { Encoding: WavEncoding.ImaAdpcm, Bits: 4 } or { Encoding: WavEncoding.MicrosoftAdpcm, Bits: 4, Channels: <= 2 } =>
                ToStereoOrMono(Adpcm.Decode(format, chunks), format with { Encoding = WavEncoding.Pcm, Bits = 16 }, file),
            { Encoding: WavEncoding.Mpeg or WavEncoding.Mp3 } =>
                Mp3Reader.TryDecode(samples, file) ?? throw WavChunks.Damaged("it holds no MP3 frames, though its format says so"),
            _ => throw file.NeedsConverting(SoundCodes.Unsupported, $"The WAV holds {format.Name}."),
        };
        return pcm.ToSound(LoopPoints.FromSampler(chunks.Find("smpl"), pcm.Frames, file));
    }

    private static PcmPart ToStereoOrMono(ReadOnlyMemory<byte> samples, WavFormat format, SoundFile file)
    {
        var channels = Math.Min(format.Channels, 2);
        var size = 2L * channels * (samples.Length / (format.Channels * format.SampleSize));
        if (size > Array.MaxLength)
            throw new ImportException(SoundCodes.Unsupported, "The sound is over 2 GB as 16-bit samples. Export it as Ogg Vorbis.");
        if (format is { SampleSize: 2, Channels: <= 2 }) return new(channels, format.SampleRate, samples[..(int)size]);

        var pcm = new byte[size];
        if (Convert(samples.Span, format, pcm) is > 0 and var clipped)
            file.Context.Warn(SoundCodes.Clipped, $"{clipped} samples are beyond full scale and were clipped. Lower the sound's level.");
        if (format.Channels > 2)
        {
            file.Context.Warn(
                SoundCodes.MixedDown, $"The sound's {format.Channels} channels were mixed down. Export it as mono or stereo.");
        }
        return new(channels, format.SampleRate, pcm);
    }

    /// <summary>Returns how many samples were clipped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Convert(ReadOnlySpan<byte> samples, WavFormat format, Span<byte> pcm)
    {
        var gains = Downmix.Gains(format.Channels, format.Speakers);
        var (clipped, size, encoding) = (0, format.SampleSize, format.Encoding);
        for (; !pcm.IsEmpty; samples = samples[(format.Channels * size)..])
        {
            foreach (var side in gains)
            {
                double level = 0;
                for (var channel = 0; channel < side.Length; channel++)
                    if (side[channel] != 0) level += side[channel] * Sample(samples[(channel * size)..], size, encoding);
                if (Math.Abs(level) > 1.001) clipped++;
                WriteInt16LittleEndian(pcm, PcmPart.Quantize(level));
                pcm = pcm[2..];
            }
        }
        return clipped;
    }

    private static double Sample(ReadOnlySpan<byte> bytes, int size, WavEncoding encoding) => (size, encoding) switch
    {
        (1, WavEncoding.ALaw) => ExpandALaw(bytes[0] ^ 0x55) / 32768.0,
        (1, WavEncoding.MuLaw) => ExpandMuLaw(bytes[0] ^ 0xFF) / 32768.0,
        (1, _) => (bytes[0] - 128) / 128.0,
        (2, _) => ReadInt16LittleEndian(bytes) / 32768.0,
        (3, _) => ((ReadInt16LittleEndian(bytes[1..]) << 8) | bytes[0]) / 8388608.0,
        (4, WavEncoding.Float) => ReadSingleLittleEndian(bytes),
        (4, _) => ReadInt32LittleEndian(bytes) / 2147483648.0,
        _ => ReadDoubleLittleEndian(bytes),
    };

    // Both laws of G.711 are tiny floats: a sign, three bits of exponent and four of fraction.
    private static int ExpandALaw(int code)
    {
        var (exponent, fraction) = ((code >> 4) & 7, ((code & 15) << 4) + 8);
        var size = exponent == 0 ? fraction : (fraction + 256) << (exponent - 1);
        return code >= 128 ? size : -size;
    }

    private static int ExpandMuLaw(int code)
    {
        const int Bias = 132;
        var size = ((((code & 15) << 3) + Bias) << ((code >> 4) & 7)) - Bias;
        return code >= 128 ? -size : size;
    }
}
