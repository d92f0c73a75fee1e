using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace Galley.Packages;

/// <summary>Turns a tree of values into bytes. Equal trees give equal bytes.</summary>
internal sealed class ValueWriter
{
    private readonly ArrayBufferWriter<byte> _output = new(256);
    private readonly Dictionary<string, int> _texts = [];

    private ValueWriter()
    {
    }

    public static ReadOnlyMemory<byte> Write(Value value)
    {
        var writer = new ValueWriter();
        writer.WriteValue(value);
        return writer._output.WrittenMemory;
    }

    public static bool AreEqual(Value left, Value right) => Write(left).Span.SequenceEqual(Write(right).Span);

    private void WriteValue(Value value)
    {
        switch (value)
        {
            case BoolValue flag:
                WriteTag(flag.IsTrue ? ValueTag.True : ValueTag.False);
                break;
            case IntegerValue whole:
                WriteTag(ValueTag.Integer);
                WriteVarint((ulong)((whole.Number << 1) ^ (whole.Number >> 63)));
                break;
            case FloatValue { FitsSingle: true } single:
                WriteTag(ValueTag.Float32);
                BinaryPrimitives.WriteSingleLittleEndian(Take(4), (float)single.Number);
                break;
            case FloatValue number:
                WriteTag(ValueTag.Float64);
                BinaryPrimitives.WriteDoubleLittleEndian(Take(8), number.Number);
                break;
            case TextValue text:
                WriteTag(ValueTag.Text);
                WriteText(text.Text);
                break;
            case BlobValue blob:
                WriteTag(ValueTag.Blob);
                WriteVarint((ulong)blob.Bytes.Length);
                // The spare room spares a large blob a second copy when the next small value arrives.
                blob.Bytes.Span.CopyTo(_output.GetSpan(blob.Bytes.Length + 256));
                _output.Advance(blob.Bytes.Length);
                break;
            case ListValue list:
                WriteTag(ValueTag.List);
                WriteVarint((ulong)list.Items.Count);
                foreach (var item in list.Items) WriteValue(item);
                break;
            case MapValue map:
                WriteMap(map);
                break;
            default:
                WriteTag(ValueTag.Null);
                break;
        }
    }

    private void WriteMap(MapValue map)
    {
        WriteTag(ValueTag.Map);
        WriteText(map.ClassName ?? "");
        WriteVarint((ulong)map.Entries.Count);
        foreach (var (key, item) in map.Entries)
        {
            WriteText(key);
            WriteValue(item);
        }
    }

    // A text is spelt out once, and named by its number from then on.
    private void WriteText(string text)
    {
        if (_texts.TryGetValue(text, out var number))
        {
            WriteVarint(((ulong)number << 1) | 1);
            return;
        }
        _texts.Add(text, _texts.Count);
        var length = Encoding.UTF8.GetByteCount(text);
        WriteVarint((ulong)length << 1);
        Encoding.UTF8.GetBytes(text, Take(length));
    }

    private void WriteTag(ValueTag tag) => Take(1)[0] = (byte)tag;

    private void WriteVarint(ulong number)
    {
        for (; number >= 0x80; number >>= 7) Take(1)[0] = (byte)(number | 0x80);
        Take(1)[0] = (byte)number;
    }

    private Span<byte> Take(int length)
    {
        var span = _output.GetSpan(length)[..length];
        _output.Advance(length);
        return span;
    }
}
