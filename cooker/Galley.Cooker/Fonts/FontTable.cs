using System.Buffers.Binary;
using Galley.Importing;

namespace Galley.Cooker.Fonts;

/// <summary>A part of a font file. Every read is big-endian, and one outside the part is an error that names the table.</summary>
internal readonly struct FontTable(string name, ReadOnlyMemory<byte> bytes)
{
    public int Length => bytes.Length;

    public byte U8(long at) => Slice(at, 1).Span[0];

    public ushort U16(long at) => BinaryPrimitives.ReadUInt16BigEndian(Slice(at, 2).Span);

    public short I16(long at) => (short)U16(at);

    public uint U32(long at) => BinaryPrimitives.ReadUInt32BigEndian(Slice(at, 4).Span);

    /// <summary>Reads at a cursor, and moves it on.</summary>
    public short NextI16(ref int at)
    {
        at += sizeof(short);
        return I16(at - sizeof(short));
    }

    /// <summary>Reads at a cursor, and moves it on.</summary>
    public int NextI32(ref int at)
    {
        at += sizeof(int);
        return (int)U32(at - sizeof(int));
    }

    public FontTable From(long at) => Part(at, Length - at);

    public FontTable Part(long at, long length, string? newName = null) => new(newName ?? name, Slice(at, length));

    /// <summary>What the 16-bit offset stored at <paramref name="at"/> points to.</summary>
    public FontTable Follow(long at) => From(U16(at));

    public ImportException Damaged(string cause) =>
        new(FontCodes.Damaged, $"The font's '{name}' table is damaged: {cause}. Export or download the font again.");

    private ReadOnlyMemory<byte> Slice(long at, long length) =>
        at >= 0 && length >= 0 && at + length <= Length ? bytes.Slice((int)at, (int)length) : throw Damaged("it points past its end");
}
