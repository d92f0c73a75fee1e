using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Textures;

/// <summary>Reads an image file from front to back. Reading past its end is an error that names the format.</summary>
internal ref struct ImageBytes(ReadOnlySpan<byte> bytes, string format)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    public ReadOnlySpan<byte> Take(long count)
    {
        if ((ulong)count > (ulong)Rest.Length) throw Bitmap.Damaged(format, "it is cut short");
        var taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }

    public byte Byte() => Take(1)[0];

    public ushort BigEndian16() => ReadUInt16BigEndian(Take(2));

    public uint BigEndian32() => ReadUInt32BigEndian(Take(4));
}
