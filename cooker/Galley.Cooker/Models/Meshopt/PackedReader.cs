namespace Galley.Cooker.Models.Meshopt;

/// <summary>Reads the bytes between a stream's one-byte header and its tail.</summary>
internal ref struct PackedReader
{
    private ReadOnlySpan<byte> _rest;

    public PackedReader(ReadOnlySpan<byte> stream, byte header, int tail)
    {
        if (stream.Length <= tail) throw CutShort();
        if (stream[0] != header) throw new InvalidDataException("is damaged, or of a later version than Galley reads");
        _rest = stream[1..^tail];
    }

    public static int Unzigzag(uint value) => (int)(value >> 1) ^ -(int)(value & 1);

    public byte Byte() => Bytes(1)[0];

    public ReadOnlySpan<byte> Bytes(int count)
    {
        if (count > _rest.Length) throw CutShort();
        var taken = _rest[..count];
        _rest = _rest[count..];
        return taken;
    }

    public uint Varint()
    {
        uint value = 0;
        for (var shift = 0; shift < 35; shift += 7)
        {
            var next = Byte();
            value |= (uint)(next & 127) << shift;
            if (next < 128) break;
        }
        return value;
    }

    public readonly void ExpectEnd()
    {
        if (!_rest.IsEmpty) throw new InvalidDataException("has bytes left over");
    }

    private static InvalidDataException CutShort() => new("is cut short");
}
