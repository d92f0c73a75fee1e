using System.Runtime.CompilerServices;
using Galley.Packages;

namespace Galley;

/// <summary>How values of one C# type are stored, loaded and copied.</summary>
internal abstract class PropertyType(Type clrType)
{
    private static readonly ConditionalWeakTable<Type, PropertyType> Known = [];

    public Type ClrType { get; } = clrType;

    /// <summary>What an error says was expected: "a whole number".</summary>
    public abstract string Description { get; }

    /// <summary>Whether a copy is a plain assignment.</summary>
    public virtual bool IsShared => true;

    public static PropertyType Of(Type type) => Known.GetValue(type, Classify);

    public Value Save(object? value, SaveScope scope) => value is null ? Value.Null : SaveValue(value, scope);

    /// <summary>
    /// Makes the value that <paramref name="stored"/> describes. A nested object's keys are laid over a copy of <paramref name="current"/>.
    /// </summary>
    /// <exception cref="InvalidDataException">The stored value does not fit this type.</exception>
    public object? Load(Value stored, object? current, LoadScope scope) =>
        stored is NullValue && (!ClrType.IsValueType || this is NullableType) ? null : LoadValue(stored, current, scope);

    /// <summary>A value that shares nothing changeable with <paramref name="value"/>.</summary>
    public object? Copy(object? value, CopyScope scope) => value is null || IsShared ? value : CopyValue(value, scope);

    protected abstract Value SaveValue(object value, SaveScope scope);

    protected abstract object? LoadValue(Value stored, object? current, LoadScope scope);

    protected virtual object? CopyValue(object value, CopyScope scope) => value;

    private static PropertyType Classify(Type type)
    {
        if (type.IsEnum) return new EnumType(type);
        if (type == typeof(bool)) return new BoolType();
        if (type == typeof(string)) return new StringType();
        if (Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.UInt64) return new IntegerType(type);
        if (type == typeof(float) || type == typeof(double) || type == typeof(decimal)) return new FloatType(type);
        if (type == typeof(Vector2) || type == typeof(Vector3) || type == typeof(Vector4)) return new VectorType(type);
        if (type == typeof(Quaternion) || type == typeof(Angles)) return new RotationType(type);
        if (type == typeof(Color)) return new ColorType();
        if (typeof(IHasSteps).IsAssignableFrom(type)) return new ReactionType(type);
        if (type == typeof(MapValue)) return new RecordType();
        if (Nullable.GetUnderlyingType(type) is { } inner) return new NullableType(type, Of(inner));
        if (type.IsSubclassOf(typeof(AssetReference))) return new ReferenceType(type);
        if (typeof(Actor).IsAssignableFrom(type) || typeof(Component).IsAssignableFrom(type)) return new LinkType(type);
        return ListType.TryCreate(type) ?? DictionaryType.TryCreate(type) ?? BlobType.TryCreate(type) ?? ObjectType.Create(type);
    }
}

/// <summary>A type that no property may have. The cook names the member.</summary>
internal sealed class UnsupportedType(Type type, string advice) : PropertyType(type)
{
    public string Advice { get; } = advice;

    public override string Description => Naming.Of(ClrType);

    protected override Value SaveValue(object value, SaveScope scope) => Value.Null;

    protected override object LoadValue(Value stored, object? current, LoadScope scope) =>
        throw new InvalidDataException($"{Description} cannot be a property's type");
}

/// <summary>Stored data that its holder reads for itself.</summary>
internal sealed class RecordType() : PropertyType(typeof(MapValue))
{
    public override string Description => "a mapping";

    protected override Value SaveValue(object value, SaveScope scope) => (MapValue)value;

    protected override object LoadValue(Value stored, object? current, LoadScope scope) => stored.AsMap();
}
