using System.Globalization;
using Galley.Packages;

namespace Galley;

internal sealed class BoolType() : PropertyType(typeof(bool))
{
    public override string Description => "true or false";

    protected override Value SaveValue(object value, SaveScope scope) => (bool)value;

    protected override object LoadValue(Value stored, object? current, LoadScope scope) => stored.AsBool();
}

internal sealed class StringType() : PropertyType(typeof(string))
{
    public override string Description => "text";

    protected override Value SaveValue(object value, SaveScope scope) => (string)value;

    protected override object LoadValue(Value stored, object? current, LoadScope scope) => stored.AsText();
}

internal sealed class IntegerType(Type type) : PropertyType(type)
{
    public override string Description => "a whole number";

    public (decimal Min, decimal Max) Range => (Limit("MinValue"), Limit("MaxValue"));

    // The upper half of ulong is stored as the long with the same bits.
    protected override Value SaveValue(object value, SaveScope scope) =>
        value is ulong unsigned
            ? new IntegerValue((long)unsigned) { IsUnsigned = true }
            : (Value)Convert.ToInt64(value, CultureInfo.InvariantCulture);

    protected override object LoadValue(Value stored, object? current, LoadScope scope)
    {
        var number = stored is FloatValue real && double.IsInteger(real.Number) ? (long)real.Number : stored.AsInteger();
        try
        {
            return ClrType == typeof(ulong) ? (ulong)number : Convert.ChangeType(number, ClrType, CultureInfo.InvariantCulture);
        }
        catch (OverflowException)
        {
            throw new InvalidDataException($"{number} does not fit in {ClrType.Name}");
        }
    }

    private decimal Limit(string name) => Convert.ToDecimal(ClrType.GetField(name)!.GetValue(null), CultureInfo.InvariantCulture);
}

internal sealed class FloatType(Type type) : PropertyType(type)
{
    public override string Description => "a number";

    public double Largest => ClrType == typeof(float) ? float.MaxValue : ClrType == typeof(double) ? double.MaxValue : 7.9e28;

    protected override Value SaveValue(object value, SaveScope scope) =>
        new FloatValue(Convert.ToDouble(value, CultureInfo.InvariantCulture));

    protected override object LoadValue(Value stored, object? current, LoadScope scope)
    {
        var number = stored.AsNumber();
        if (ClrType == typeof(float)) return (float)number;
        if (ClrType == typeof(double)) return number;
        return Math.Abs(number) <= Largest ? (decimal)number : throw new InvalidDataException($"{number} does not fit in a decimal");
    }
}

internal sealed class NullableType(Type type, PropertyType inner) : PropertyType(type)
{
    public PropertyType Inner { get; } = inner;

    public override string Description => Inner.Description;

    public override bool IsShared => Inner.IsShared;

    protected override Value SaveValue(object value, SaveScope scope) => Inner.Save(value, scope);

    protected override object? LoadValue(Value stored, object? current, LoadScope scope) => Inner.Load(stored, current, scope);

    protected override object? CopyValue(object value, CopyScope scope) => Inner.Copy(value, scope);
}
