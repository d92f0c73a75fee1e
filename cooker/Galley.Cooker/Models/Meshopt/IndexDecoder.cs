using System.Buffers.Binary;

namespace Galley.Cooker.Models.Meshopt;

/// <summary>Meshopt's INDICES mode: each index is a difference from one of two earlier ones.</summary>
internal static class IndexDecoder
{
    public static void Decode(ReadOnlySpan<byte> packed, int stride, Span<byte> result)
    {
        var reader = new PackedReader(packed, header: 0xD1, tail: 4);
        Span<int> baselines = [0, 0];
        for (var at = 0; at < result.Length / stride; at++)
        {
            var code = reader.Varint();
            Write(result, stride, at, baselines[(int)(code & 1)] += PackedReader.Unzigzag(code >> 1));
        }
        reader.ExpectEnd();
    }

    public static void Write(Span<byte> result, int stride, int at, int index)
    {
        if (stride == 2) BinaryPrimitives.WriteUInt16LittleEndian(result[(at * 2)..], (ushort)index);
        else BinaryPrimitives.WriteInt32LittleEndian(result[(at * 4)..], index);
    }
}
