using System.Runtime.InteropServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Sounds;

/// <summary>Decodes the two 4-bit ADPCM forms of WAV. Each block starts with every channel's state, so blocks decode alone.</summary>
internal static class Adpcm
{
    // Bytes of a block's header for each channel.
    private const int ImaHeaderSize = 4, MicrosoftHeaderSize = 7;

    // Where Microsoft's format chunk counts its pairs of predictor weights, and where they start.
    private const int WeightCountAt = 20, WeightsAt = 22;

    private static ReadOnlySpan<short> ImaSteps =>
    [
        7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118, 130, 143,
        157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060, 1166, 1282, 1411, 1552,
        1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442, 11487,
        12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
    ];

    private static ReadOnlySpan<short> UsualWeights => [256, 0, 512, -256, 0, 0, 192, 64, 240, 0, 460, -208, 392, -232];

    // What each size of code multiplies Microsoft's step by, in 256ths.
    private static ReadOnlySpan<short> StepFactors => [230, 230, 230, 230, 307, 409, 512, 614, 768];

    /// <summary>Gives interleaved 16-bit samples.</summary>
    public static ReadOnlyMemory<byte> Decode(WavFormat format, WavChunks chunks)
    {
        var (channels, framesInBlock) = (format.Channels, FramesIn(format.BlockSize, format));
        if (framesInBlock == 0) throw WavChunks.Damaged("its ADPCM blocks are too small for their headers");
        var data = chunks.Find("data");
        var frames = ((long)(data.Length / format.BlockSize) * framesInBlock) + FramesIn(data.Length % format.BlockSize, format);
        PcmPart.CheckSize(frames * channels);

        var pcm = new byte[2 * frames * channels];
        var weights = WeightsOf(chunks.Find("fmt "));
        for (var rest = MemoryMarshal.Cast<byte, short>(pcm.AsSpan()); !rest.IsEmpty;)
        {
            var block = data[..Math.Min(data.Length, format.BlockSize)];
            var output = rest[..(FramesIn(block.Length, format) * channels)];
            for (var channel = 0; channel < channels; channel++)
            {
                if (format.Encoding == WavEncoding.ImaAdpcm) DecodeIma(block, channel, channels, output);
                else DecodeMicrosoft(block, channel, channels, weights, output);
            }
            data = data[block.Length..];
            rest = rest[output.Length..];
        }

        // The last block is padded, and 'fact' has the true length. Some encoders get it wrong, so it may only trim that block.
        var stated = chunks.Find("fact") is { Length: >= 4 } fact ? ReadUInt32LittleEndian(fact) : frames;
        return stated > 0 && stated < frames && frames - stated < framesInBlock ? pcm.AsMemory(0, (int)(2 * stated * channels)) : pcm;
    }

    private static int FramesIn(int blockSize, WavFormat format)
    {
        var isIma = format.Encoding == WavEncoding.ImaAdpcm;
        var codeBytes = blockSize - (format.Channels * (isIma ? ImaHeaderSize : MicrosoftHeaderSize));
        if (codeBytes < 0) return 0;
        if (!isIma) return 2 + (2 * codeBytes / format.Channels);
        return 1 + (format.Channels == 1 ? 2 * codeBytes : codeBytes / (4 * format.Channels) * 8);
    }

    private static ReadOnlySpan<short> WeightsOf(ReadOnlySpan<byte> format)
    {
        var hasOwn = format.Length >= WeightsAt && ReadUInt16LittleEndian(format) == (int)WavEncoding.MicrosoftAdpcm;
        var size = !hasOwn ? 0 : 4 * ReadUInt16LittleEndian(format[WeightCountAt..]);
        if (size == 0 || WeightsAt + size > format.Length) return UsualWeights;
        return MemoryMarshal.Cast<byte, short>(format.Slice(WeightsAt, size));
    }

    // The channels take turns with four bytes each, and the low half of a byte comes first.
    private static void DecodeIma(ReadOnlySpan<byte> block, int channel, int channels, Span<short> output)
    {
        var header = block[(ImaHeaderSize * channel)..];
        int stepIndex = header[2], sample = output[channel] = ReadInt16LittleEndian(header);
        if (stepIndex >= ImaSteps.Length) throw WavChunks.Damaged("an ADPCM block has a step that does not exist");
        for (var index = 0; index < (output.Length / channels) - 1; index++)
        {
            var code = header[(4 * channels * (1 + (index / 8))) + (index % 8 / 2)] >> (4 * (index % 2));
            var size = code & 7;
            var change = ((2 * size) + 1) * ImaSteps[stepIndex] / 8;
            sample = output[((index + 1) * channels) + channel] = Clip((code & 8) == 0 ? sample + change : sample - change);
            stepIndex = Math.Clamp(stepIndex + (size < 4 ? -1 : 2 * (size - 3)), 0, ImaSteps.Length - 1);
        }
    }

    // The header has each field for all channels in turn. Codes are interleaved as samples are, with the high half of a byte first.
    private static void DecodeMicrosoft(
        ReadOnlySpan<byte> block, int channel, int channels, ReadOnlySpan<short> weights, Span<short> output)
    {
        const int LeastStep = 16, MostStep = int.MaxValue / 768;
        var predictor = 2 * block[channel];
        if (predictor >= weights.Length) throw WavChunks.Damaged("an ADPCM block has a predictor that does not exist");
        var fields = block[(channels + (2 * channel))..];
        int step = ReadInt16LittleEndian(fields);
        output[channels + channel] = ReadInt16LittleEndian(fields[(2 * channels)..]);
        output[channel] = ReadInt16LittleEndian(fields[(4 * channels)..]);
        var codes = block[(MicrosoftHeaderSize * channels)..];
        for (var at = (2 * channels) + channel; at < output.Length; at += channels)
        {
            var code = (sbyte)(codes[(at / 2) - channels] << (4 * (at % 2))) >> 4;
            var expected = ((long)output[at - channels] * weights[predictor]) + (output[at - (2 * channels)] * weights[predictor + 1]);
            output[at] = Clip((int)(expected / 256) + (code * step));
            step = Math.Clamp((StepFactors[Math.Abs(code)] * step) >> 8, LeastStep, MostStep);
        }
    }

    private static short Clip(int sample) => (short)Math.Clamp(sample, short.MinValue, short.MaxValue);
}
