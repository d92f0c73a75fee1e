using System.Runtime.InteropServices;

namespace Galley.Cooker.Models.Meshopt;

/// <summary>
/// Meshopt's ATTRIBUTES mode: blocks of elements, in which each byte of the element is a column of small differences.
/// Version 1 gives each channel, which is four columns, a choice of packings and of kinds of difference.
/// </summary>
internal static class AttributeDecoder
{
    private const int GroupSize = 16, Narrow = 0, Wide = 1, Zeros = 2, Literal = 3;
    private const int MostBytesInBlock = 8192, MostElementsInBlock = 256;
    private const byte Version0 = 0xA0, Version1 = 0xA1;

    public static void Decode(ReadOnlySpan<byte> packed, int stride, Span<byte> result)
    {
        var isVersion0 = packed is not [Version1, ..];
        var channels = stride / 4;
        var tail = isVersion0 ? stride : stride + channels;
        var reader = isVersion0 ? new PackedReader(packed, Version0, Math.Max(tail, 32)) : new(packed, Version1, Math.Max(tail, 24));
        var blockSize = Math.Min(MostBytesInBlock / stride / GroupSize * GroupSize, MostElementsInBlock) * stride;
        for (var start = 0; start < result.Length; start += blockSize)
            ReadBlock(ref reader, isVersion0, stride, result.Slice(start, Math.Min(blockSize, result.Length - start)));
        reader.ExpectEnd();

        var baseline = MemoryMarshal.Cast<byte, uint>(packed[^tail..][..stride]);
        var words = MemoryMarshal.Cast<byte, uint>(result);
        for (var channel = 0; channel < channels; channel++)
        {
            var value = baseline[channel];
            var kind = isVersion0 ? 0 : packed[^(channels - channel)];
            for (var at = channel; at < words.Length; at += channels) words[at] = value = Apply(words[at], value, kind);
        }
    }

    private static void ReadBlock(ref PackedReader reader, bool isVersion0, int stride, scoped Span<byte> block)
    {
        var count = block.Length / stride;
        var packings = reader.Bytes(isVersion0 ? 0 : stride / 4);
        Span<byte> differences = stackalloc byte[MostElementsInBlock];
        for (var column = 0; column < stride; column++)
        {
            switch (isVersion0 ? -1 : TwoBits(packings, column))
            {
                case Narrow: ReadColumn(ref reader, count, widths: [0, 1, 2, 4], differences); break;
                case Wide: ReadColumn(ref reader, count, widths: [1, 2, 4, 8], differences); break;
                case Zeros: differences.Clear(); break;
                case Literal: reader.Bytes(count).CopyTo(differences); break;
                default: ReadColumn(ref reader, count, widths: [0, 2, 4, 8], differences); break;
            }
            for (var i = 0; i < count; i++) block[(i * stride) + column] = differences[i];
        }
    }

    private static void ReadColumn(ref PackedReader reader, int count, scoped ReadOnlySpan<byte> widths, scoped Span<byte> differences)
    {
        var groups = (count + GroupSize - 1) / GroupSize;
        var choices = reader.Bytes((groups + 3) / 4);
        for (var group = 0; group < groups; group++)
        {
            var into = differences.Slice(group * GroupSize, GroupSize);
            var bits = widths[TwoBits(choices, group)];
            if (bits == 0) into.Clear();
            else if (bits == 8) reader.Bytes(GroupSize).CopyTo(into);
            else ReadNarrow(ref reader, bits, into);
        }
    }

    // A value with every bit set stands for a whole byte that follows the group. Single bits are stored lowest first, the others highest.
    private static void ReadNarrow(ref PackedReader reader, int bits, scoped Span<byte> into)
    {
        var narrow = reader.Bytes(GroupSize * bits / 8);
        var escape = (1 << bits) - 1;
        for (var i = 0; i < GroupSize; i++)
        {
            var value = (narrow[i * bits / 8] >> (bits == 1 ? i % 8 : 8 - bits - (i * bits % 8))) & escape;
            into[i] = value == escape ? reader.Byte() : (byte)value;
        }
    }

    private static int TwoBits(ReadOnlySpan<byte> bytes, int at) => (bytes[at / 4] >> (at % 4 * 2)) & 3;

    // The difference is of each byte, of each short, or in the bits of the whole word, rotated.
    private static uint Apply(uint difference, uint previous, int kind)
    {
        if ((kind & 15) == 2) return previous ^ uint.RotateRight(difference, kind >> 4);
        if (kind > 1) throw new InvalidDataException("is damaged");
        var (sum, bits, mask) = kind == 0 ? (0u, 8, 0xFFu) : (0u, 16, 0xFFFFu);
        for (var shift = 0; shift < 32; shift += bits)
            sum |= (((previous >> shift) + (uint)PackedReader.Unzigzag((difference >> shift) & mask)) & mask) << shift;
        return sum;
    }
}
