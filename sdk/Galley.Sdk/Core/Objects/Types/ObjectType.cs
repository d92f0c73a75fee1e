using System.Reflection;
using System.Runtime.CompilerServices;
using Galley.Packages;

namespace Galley;

/// <summary>A nested class or struct with properties of its own. <c>class:</c> picks a subclass.</summary>
internal sealed class ObjectType(Type type) : PropertyType(type)
{
    private bool? _isShared;

    public ClassInfo Class => field ??= ClassInfo.Of(ClrType);

    public bool IsWhole { get; } = type.IsDefined(typeof(WholeValueAttribute), inherit: false);

    /// <summary>How it holds an actor or component, where its type is wide enough for one, as an interface is.</summary>
    public LinkType? Link { get; } = type.IsInterface || type == typeof(GalleyObject) ? new(type) : null;

    /// <summary>Its implicit conversions, which YAML may write in place of a mapping: <c>2</c> for <c>{min: 2, max: 2}</c>.</summary>
    public IReadOnlyList<(PropertyType From, MethodInfo Convert)> Shorthands => field ??=
    [
        .. ClrType.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(method => method.Name == "op_Implicit" && method.ReturnType == ClrType)
            .OrderBy(method => method.MetadataToken)
            .Select(method => (From: Of(method.GetParameters()[0].ParameterType), Convert: method))
            .Where(shorthand => shorthand.From is not (ObjectType or UnsupportedType)),
    ];

    public override string Description =>
        string.Join(", or ", [.. Shorthands.Select(shorthand => shorthand.From.Description), $"a mapping of {ClrType.Name}'s keys"]);

    public override bool IsShared =>
        _isShared ??= IsWhole || (ClrType.IsValueType && Class.Properties.All(property => property.Type.IsShared));

    public static PropertyType Create(Type type)
    {
        if (type.Namespace?.Split('.')[0] is "System" || type.IsArray || type.IsPointer || type.IsByRef || type.IsByRefLike
            || type.IsSubclassOf(typeof(Delegate)))
            return new UnsupportedType(type,
                "Use a number, bool, string, enum, vector, colour, list, dictionary, asset reference or a class with [Property] members.");
        if (typeof(Behaviour).IsAssignableFrom(type) || type == typeof(World))
            return new UnsupportedType(type, "Refer to an Actor or a Component.");
        if (type.IsAbstract) return new ObjectType(type);
        var info = ClassInfo.Of(type);
        if (!info.CanConstruct) return new UnsupportedType(type, $"Give {type.Name} a parameterless constructor.");
        return info.Properties.Count == 0
            && (type.GetFields().Length > 0 || Array.Exists(type.GetProperties(), property => property.SetMethod?.IsPublic == true))
            ? new UnsupportedType(type, $"Mark the members of {type.Name} with [Property].")
            : new ObjectType(type);
    }

    protected override Value SaveValue(object value, SaveScope scope)
    {
        if (value is Behaviour) return Link!.Save(value, scope);
        if (scope.ForPeople && ClrType.IsDefined(typeof(ShownAsTextAttribute), inherit: false)) return value.ToString();
        if (!scope.Enter(value)) return Value.Null;
        var actual = ClassOf(value);
        var map = new MapValue(actual.Type == ClrType ? null : scope.ForPeople ? actual.Name : actual.FullName);
        actual.SaveProperties(value, map, scope);
        scope.Leave(value);
        return map;
    }

    protected override object? LoadValue(Value stored, object? current, LoadScope scope)
    {
        if (stored is TextValue && Link is not null) return Link.Load(stored, null, scope);
        var map = stored.AsMap();
        object value;
        if (map.ClassName is not null && !ClrType.IsSealed) value = scope.Assets.Classes.Get(map.ClassName, ClrType).Construct();
        else if (current is not null && !IsWhole && map.ClassName is null) value = CopyValue(current, new CopyScope())!;
        else value = Class.CanConstruct ? Class.Construct() : throw new InvalidDataException($"{ClrType.Name} needs a class");
        if (value is Behaviour) throw new InvalidDataException($"{value.GetType().Name} cannot be a nested object");
        var actual = ClassOf(value);
        if (!IsShared) actual.Adopt(value, scope.Assets);
        actual.LoadProperties(value, map, scope);
        return value;
    }

    protected override object? CopyValue(object value, CopyScope scope)
    {
        if (value is Behaviour linked) return scope.Map(linked);
        if (scope.FindCopy(value) is { } known) return known;
        var actual = ClassOf(value);
        var copy = ClrType.IsValueType ? RuntimeHelpers.GetObjectValue(value) : actual.Construct();
        if (!ClrType.IsValueType) scope.Add(value, copy);
        actual.CopyProperties(value, copy, scope);
        return copy;
    }

    private ClassInfo ClassOf(object value) => value.GetType() == ClrType ? Class : ClassInfo.Of(value.GetType());
}
