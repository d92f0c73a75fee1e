namespace Galley.Packages;

/// <summary>
/// A node of cooked data. Every asset is one tree of these, keyed by property name, so a package can be read with no plugin
/// loaded and survives changes to the classes that it was cooked from.
/// </summary>
internal abstract class Value
{
    /// <summary>Where the cooker read it. Never stored.</summary>
    public object? Origin { get; set; }

    public static Value Null => new NullValue();

    public bool AsBool() => As<BoolValue>("true or false").IsTrue;

    public long AsInteger() => As<IntegerValue>("a whole number").Number;

    public double AsNumber() => this is IntegerValue whole ? whole.Number : As<FloatValue>("a number").Number;

    public string AsText() => As<TextValue>("text").Text;

    public List<Value> AsList() => As<ListValue>("a list").Items;

    public MapValue AsMap() => As<MapValue>("a mapping");

    public ReadOnlyMemory<byte> AsBlob() => As<BlobValue>("binary data").Bytes;

    public static implicit operator Value(string? text) => text is null ? Null : new TextValue(text);

    public static implicit operator Value(long number) => new IntegerValue(number);

    public static implicit operator Value(bool isTrue) => new BoolValue(isTrue);

    private T As<T>(string expected) where T : Value => this as T ?? throw new InvalidDataException($"the stored value is not {expected}");
}

internal sealed class NullValue : Value;

internal sealed class BoolValue(bool isTrue) : Value
{
    public bool IsTrue { get; } = isTrue;
}

internal sealed class IntegerValue(long number) : Value
{
    public long Number { get; } = number;

    /// <summary>Set where its bits are those of a ulong. It is for showing, and is not stored.</summary>
    public bool IsUnsigned { get; init; }

    public decimal Shown => IsUnsigned ? (ulong)Number : Number;
}

internal sealed class FloatValue(double number) : Value
{
    public double Number { get; } = number;

    public bool FitsSingle => Fits(Number);

    public static bool Fits(double number) => (float)number == number || double.IsNaN(number);
}

internal sealed class TextValue(string text) : Value
{
    public string Text { get; } = text;
}

internal sealed class BlobValue(ReadOnlyMemory<byte> bytes) : Value
{
    public ReadOnlyMemory<byte> Bytes { get; } = bytes;
}

internal sealed class ListValue(List<Value> items) : Value
{
    public List<Value> Items { get; } = items;

    public static ListValue Of<T>(IEnumerable<T> items, Func<T, Value> convert) => new([.. items.Select(convert)]);

    public static ListValue Of(IEnumerable<string> texts) => Of(texts, text => text);

    public static ListValue Of(params ReadOnlySpan<float> numbers)
    {
        var items = new List<Value>(numbers.Length);
        foreach (var number in numbers) items.Add(new FloatValue(number));
        return new(items);
    }
}
