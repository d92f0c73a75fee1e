using System.Buffers.Binary;
using System.Text;

namespace Galley.Packages;

/// <summary>Turns bytes back into a tree of values. Any bytes give a tree or an <see cref="InvalidDataException"/>.</summary>
internal sealed class ValueReader
{
    public const int MaxDepth = 256;

    private readonly ReadOnlyMemory<byte> _bytes;
    private readonly List<string> _texts = [];
    private int _position;

    private ValueReader(ReadOnlyMemory<byte> bytes) => _bytes = bytes;

    /// <summary>Blobs in the result are slices of <paramref name="bytes"/>.</summary>
    public static Value Read(ReadOnlyMemory<byte> bytes)
    {
        var reader = new ValueReader(bytes);
        var value = reader.ReadValue(0);
        return reader._position == bytes.Length ? value : throw new InvalidDataException("bytes follow the value");
    }

    private Value ReadValue(int depth)
    {
        if (depth > MaxDepth) throw new InvalidDataException("values are nested too deeply");
        switch ((ValueTag)Take(1).Span[0])
        {
            case ValueTag.Null: return Value.Null;
            case ValueTag.False: return false;
            case ValueTag.True: return true;
            case ValueTag.Integer:
                var zigzag = ReadVarint();
                return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
            case ValueTag.Float32: return new FloatValue(BinaryPrimitives.ReadSingleLittleEndian(Take(4).Span));
            case ValueTag.Float64: return new FloatValue(BinaryPrimitives.ReadDoubleLittleEndian(Take(8).Span));
            case ValueTag.Text: return ReadText();
            case ValueTag.Blob: return new BlobValue(Take(ReadVarint()));
            case ValueTag.List:
                var count = ReadVarint();
                var items = new List<Value>((int)Math.Min(count, 1024));
                for (; count > 0; count--) items.Add(ReadValue(depth + 1));
                return new ListValue(items);
            case ValueTag.Map: return ReadMap(depth);
            default: throw new InvalidDataException("a value has an unknown tag");
        }
    }

    private MapValue ReadMap(int depth)
    {
        var map = new MapValue(ReadText() is { Length: > 0 } className ? className : null);
        for (var count = ReadVarint(); count > 0; count--)
            if (!map.Entries.TryAdd(ReadText(), ReadValue(depth + 1))) throw new InvalidDataException("a key is repeated");
        return map;
    }

    private string ReadText()
    {
        var header = ReadVarint();
        if ((header & 1) == 1)
            return header >> 1 < (ulong)_texts.Count ? _texts[(int)(header >> 1)] : throw new InvalidDataException("a text is undefined");
        _texts.Add(Encoding.UTF8.GetString(Take(header >> 1).Span));
        return _texts[^1];
    }

    private ulong ReadVarint()
    {
        ulong number = 0;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var piece = Take(1).Span[0];
            number |= (ulong)(piece & 0x7f) << shift;
            if (piece < 0x80) return number;
        }
        throw new InvalidDataException("a number is too long");
    }

    private ReadOnlyMemory<byte> Take(ulong length)
    {
        if (length > (ulong)(_bytes.Length - _position)) throw new InvalidDataException("the data ends early");
        _position += (int)length;
        return _bytes.Slice(_position - (int)length, (int)length);
    }
}
