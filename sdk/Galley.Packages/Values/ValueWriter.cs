using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Galley.Packages;

/// <summary>Turns values into bytes, as a whole tree or piece by piece. Equal trees give equal bytes.</summary>
internal sealed class ValueWriter(int capacity = 256)
{
    private readonly Dictionary<string, int> _texts = [];
    private byte[] _bytes = GC.AllocateUninitializedArray<byte>(capacity);
    private int _length;
    private RecentTexts _recent;

    public ReadOnlyMemory<byte> Written => _bytes.AsMemory(0, _length);

    public static ReadOnlyMemory<byte> Write(Value value)
    {
        var writer = new ValueWriter();
        writer.WriteValue(value);
        return writer.Written;
    }

    public static bool AreEqual(Value left, Value right) => Write(left).Span.SequenceEqual(Write(right).Span);

    /// <summary>Makes room for so many different texts.</summary>
    public void ExpectTexts(int count) => _texts.EnsureCapacity(count);

    public void WriteValue(Value value)
    {
        switch (value)
        {
            case BoolValue flag: WriteBool(flag.IsTrue); break;
            case IntegerValue whole: WriteInteger(whole.Number); break;
            case FloatValue number: WriteDouble(number.Number); break;
            case TextValue text: WriteText(text.Text); break;
            case BlobValue blob: WriteBlob(blob.Bytes.Span); break;
            case ListValue list:
                BeginList(list.Items.Count);
                foreach (var item in list.Items) WriteValue(item);
                break;
            case MapValue map:
                BeginMap(map.ClassName, map.Entries.Count);
                foreach (var (key, item) in map.Entries) Key(key).WriteValue(item);
                break;
            default: WriteNull(); break;
        }
    }

    public void WriteNull() => WriteTag(ValueTag.Null);

    public void WriteBool(bool isTrue) => WriteTag(isTrue ? ValueTag.True : ValueTag.False);

    public void WriteInteger(long number)
    {
        WriteTag(ValueTag.Integer);
        WriteVarint((ulong)((number << 1) ^ (number >> 63)));
    }

    public void WriteSingle(float number)
    {
        var span = Take(5);
        span[0] = (byte)ValueTag.Float32;
        BinaryPrimitives.WriteSingleLittleEndian(span[1..], number);
    }

    public void WriteDouble(double number)
    {
        if (FloatValue.Fits(number))
        {
            WriteSingle((float)number);
            return;
        }
        WriteTag(ValueTag.Float64);
        BinaryPrimitives.WriteDoubleLittleEndian(Take(8), number);
    }

    public void WriteText(string text)
    {
        WriteTag(ValueTag.Text);
        Key(text);
    }

    public void WriteBlob(ReadOnlySpan<byte> bytes)
    {
        WriteTag(ValueTag.Blob);
        WriteVarint((ulong)bytes.Length);
        bytes.CopyTo(Take(bytes.Length));
    }

    /// <summary>So many values must follow.</summary>
    public void BeginList(int count)
    {
        WriteTag(ValueTag.List);
        WriteVarint((ulong)count);
    }

    /// <summary>So many pairs of a <see cref="Key"/> and a value must follow.</summary>
    public void BeginMap(string? className, int count)
    {
        WriteTag(ValueTag.Map);
        Key(className ?? "");
        WriteVarint((ulong)count);
    }

    /// <summary>Begins a list, or a map if it has a class name, whose count is given later to <see cref="SetCount"/>.</summary>
    /// <returns>Where the count goes.</returns>
    public int Open(string? className)
    {
        WriteTag(className is null ? ValueTag.List : ValueTag.Map);
        if (className is not null) Key(className);
        Take(4);
        return _length - 4;
    }

    // A count of up to 28 bits, padded to four bytes.
    public void SetCount(int place, int count)
    {
        for (var index = 0; index < 4; index++) _bytes[place + index] = (byte)(((count >> (7 * index)) & 0x7f) | (index < 3 ? 0x80 : 0));
    }

    /// <summary>A text is spelt out once, and named by its number from then on.</summary>
    public ValueWriter Key(string text)
    {
        // Most keys are the very same few strings, which a glance finds sooner than a hash does.
        var glance = text.Length == 0 ? 0 : (text.Length * 5) + (text[^1] * 3) + text[text.Length / 2];
        ref var recent = ref _recent[glance % RecentTexts.Length];
        if (ReferenceEquals(recent.Text, text))
        {
            WriteVarint(((ulong)recent.Number << 1) | 1);
            return this;
        }
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_texts, text, out var isKnown);
        if (isKnown)
        {
            recent = (text, number);
            WriteVarint(((ulong)number << 1) | 1);
            return this;
        }
        number = _texts.Count - 1;
        var length = Encoding.UTF8.GetByteCount(text);
        WriteVarint((ulong)length << 1);
        Encoding.UTF8.GetBytes(text, Take(length));
        return this;
    }

    private void WriteTag(ValueTag tag) => WriteByte((byte)tag);

    private void WriteVarint(ulong number)
    {
        for (; number >= 0x80; number >>= 7) WriteByte((byte)(number | 0x80));
        WriteByte((byte)number);
    }

    private void WriteByte(byte value)
    {
        if (_length == _bytes.Length) Grow(1);
        _bytes[_length++] = value;
    }

    private Span<byte> Take(int length)
    {
        if (length > _bytes.Length - _length) Grow(length);
        _length += length;
        return _bytes.AsSpan(_length - length, length);
    }

    // The spare room spares a large blob a second copy when the next small value arrives.
    private void Grow(int needed)
    {
        var size = Math.Max(Math.Min(2L * _bytes.Length, Array.MaxLength), (long)_length + needed + 256);
        var bytes = GC.AllocateUninitializedArray<byte>((int)Math.Min(size, int.MaxValue));
        Written.CopyTo(bytes);
        _bytes = bytes;
    }

    [InlineArray(Length)]
    private struct RecentTexts
    {
        public const int Length = 64;

        private (string? Text, int Number) _first;
    }
}
