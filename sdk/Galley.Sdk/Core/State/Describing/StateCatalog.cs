using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>The one description of what a game's types hold. The state hash, saves and live reload all follow it.</summary>
internal sealed class StateCatalog
{
    private readonly Dictionary<Type, Slot> _slots = [];
    private readonly Dictionary<Type, ObjectKind> _kinds = [];
    private readonly Dictionary<Type, FieldTable> _fields = [];
    private readonly Dictionary<Type, Type> _converters = [];

    public StateCatalog(ClassCatalog classes)
    {
        (Classes, Names, Methods, Statics) = (classes, new(classes, _converters.Keys), new(this), new(classes));
        foreach (var type in classes.PluginTypes)
            if (!type.IsAbstract && ConvertedBy(type) is { } converted) _converters[DefinitionOf(converted, type)] = type;
    }

    public ClassCatalog Classes { get; }

    public TypeNames Names { get; }

    public GameMethods Methods { get; }

    public StaticValues Statics { get; }

    /// <summary>Whether it belongs to neither .NET, nor Galley, nor a library of Galley's.</summary>
    public static bool IsGames(Type type) =>
        !ClassCatalog.IsBuiltIn(type) && type.Assembly.GetName().Name is { } name
            && name is not ("Jitter2" or "Galley.Packages" or "mscorlib")
        && name.Split('.')[0] is not ("System" or "Microsoft");

    public static Type? ConvertedBy(Type? converter) => converter is null ? null
        : converter.IsGenericType && converter.GetGenericTypeDefinition() == typeof(StateConverter<,>) ? converter.GenericTypeArguments[0]
        : ConvertedBy(converter.BaseType);

    /// <summary>How a field or an array's element of this type is carried.</summary>
    public Slot SlotOf(Type type)
    {
        if (!_slots.TryGetValue(type, out var slot)) _slots[type] = slot = DescribeSlot(type);
        return slot;
    }

    /// <summary>How an object of exactly this class is carried.</summary>
    public ObjectKind KindOf(Type type)
    {
        if (!_kinds.TryGetValue(type, out var kind)) _kinds[type] = kind = DescribeClass(type);
        return kind;
    }

    public FieldTable FieldsOf(Type type)
    {
        if (!_fields.TryGetValue(type, out var table)) _fields[type] = table = new(type, this);
        return table;
    }

    public StateConverter? ConverterOf(Type type)
    {
        for (var above = type; above is not null && _converters.Count > 0; above = above.BaseType)
        {
            if (_converters.TryGetValue(above, out var exact)) return (StateConverter)ClassInfo.Of(exact).Construct();
            if (above.IsGenericType && _converters.TryGetValue(above.GetGenericTypeDefinition(), out var open))
                return (StateConverter)ClassInfo.Of(open.MakeGenericType(above.GenericTypeArguments)).Construct();
        }
        return BuiltInConverters.For(type);
    }

    private static Type DefinitionOf(Type converted, Type converter) =>
        converter.IsGenericTypeDefinition && converted.IsGenericType ? converted.GetGenericTypeDefinition() : converted;

    // Its properties say all of it, and it never changes, so it has no identity to keep.
    private static bool IsStoredWhole(Type type) => ClassCatalog.IsBuiltIn(type)
        && PropertyType.Of(type) is ReactionType or ReferenceType or ObjectType { IsWhole: true }
        || type.IsDefined(typeof(ShownAsTextAttribute), inherit: false);

    private static bool IsOpenToSaves(Type type) => type.IsDefined(typeof(SavedClassAttribute), inherit: false)
        || type.Name.StartsWith("<>z__", StringComparison.Ordinal)
        || type.DeclaringType?.Name.StartsWith("<>z__", StringComparison.Ordinal) == true
        || (type.IsPublic && type.GetConstructors().Length > 0 && ClassInfo.Of(type).Properties.Count > 0);

    private static bool HoldsResource(Type type) => !typeof(IEnumerator).IsAssignableFrom(type)
        && type.GetMethod("Finalize", BindingFlags.Instance | BindingFlags.NonPublic)?.DeclaringType != typeof(object);

    private Slot DescribeSlot(Type type)
    {
        if (type.IsPointer || type.IsFunctionPointer) return new UnsupportedSlot(type);
        if (!type.IsValueType) return new ReferenceSlot(type);
        if (ScalarSlot.For(type) is { } scalar) return scalar;
        if (Nullable.GetUnderlyingType(type) is { } inner) return NullableSlot.For(inner, this);
        if (ConverterOf(type) is { } converter) return new ConvertedSlot(type, converter, this);
        if (type.GetCustomAttribute<InlineArrayAttribute>() is { } inline) return new InlineArraySlot(type, inline.Length, this);
        var isPlain = IsGames(type) || ClassCatalog.IsBuiltIn(type) || FrameworkData.HasPlainFields(type);
        return isPlain && !type.IsDefined(typeof(UnsafeValueTypeAttribute)) ? new StructSlot(type, this) : new UnsupportedSlot(type);
    }

    private ObjectKind DescribeClass(Type type)
    {
        if (type.IsValueType) return new BoxKind(type, SlotOf(type));
        if (type.IsArray) return new ArrayKind(type, this);
        if (type.IsSubclassOf(typeof(Behaviour))) return new EndedKind(type, this);
        if (IsStoredWhole(type)) return new WholeKind(type);
        if (ConverterOf(type) is { } converter) return new ConvertedKind(type, converter, this);
        var root = type;
        while (IsGames(root)) root = root.BaseType ?? typeof(object);
        var canBeMade = !type.IsAbstract && !HoldsResource(type);
        if (CollectionShapes.For(root) is { } shape && (canBeMade || shape.IsImmutable)) return new CollectionKind(type, shape, this);
        var isPlain = ClassCatalog.IsBuiltIn(root)
            ? (root != type && (root == typeof(GalleyObject) || ClassInfo.Of(root).Properties.Count > 0)) || IsOpenToSaves(root)
            : root == typeof(object) || FrameworkData.HasPlainFields(root);
        return canBeMade && isPlain ? new FieldsKind(type, this) : new UnsupportedKind(type);
    }
}
