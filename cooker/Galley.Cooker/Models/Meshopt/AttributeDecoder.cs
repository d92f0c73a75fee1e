namespace Galley.Cooker.Models.Meshopt;

/// <summary>Meshopt's ATTRIBUTES mode: blocks of elements, in which each byte of the element is a column of small differences.</summary>
internal static class AttributeDecoder
{
    private const int GroupSize = 16;

    public static void Decode(ReadOnlySpan<byte> packed, int stride, Span<byte> result)
    {
        var reader = new PackedReader(packed, header: 0xA0, tail: Math.Max(stride, 32));
        var previous = packed[^stride..];
        var blockSize = Math.Min(8192 / stride & -GroupSize, 256);
        Span<byte> differences = stackalloc byte[256];
        while (!result.IsEmpty)
        {
            var count = Math.Min(blockSize, result.Length / stride);
            for (var column = 0; column < stride; column++)
            {
                ReadColumn(ref reader, (count + GroupSize - 1) / GroupSize, differences);
                var value = previous[column];
                for (var i = 0; i < count; i++) result[(i * stride) + column] = value += (byte)PackedReader.Unzigzag(differences[i]);
            }
            previous = result.Slice((count - 1) * stride, stride);
            result = result[(count * stride)..];
        }
        reader.ExpectEnd();
    }

    private static void ReadColumn(ref PackedReader reader, int groups, scoped Span<byte> differences)
    {
        var modes = reader.Bytes((groups + 3) / 4);
        for (var group = 0; group < groups; group++)
        {
            var into = differences.Slice(group * GroupSize, GroupSize);
            var mode = (modes[group / 4] >> (group % 4 * 2)) & 3;
            if (mode == 0) into.Clear();
            else if (mode == 3) reader.Bytes(GroupSize).CopyTo(into);
            else ReadNarrow(ref reader, bits: mode * 2, into);
        }
    }

    // A value with every bit set stands for a whole byte that follows the group.
    private static void ReadNarrow(ref PackedReader reader, int bits, scoped Span<byte> into)
    {
        var narrow = reader.Bytes(GroupSize * bits / 8);
        var escape = (1 << bits) - 1;
        for (var i = 0; i < GroupSize; i++)
        {
            var value = (narrow[i * bits / 8] >> (8 - bits - (i * bits % 8))) & escape;
            into[i] = value == escape ? reader.Byte() : (byte)value;
        }
    }
}
