using System.Reflection;
using Galley.Packages;

namespace Galley;

/// <summary>Something that a reaction takes from its event: <c>$actor</c>, <c>$actor.tags</c> or <c>$actor.Wallet.keys</c>.</summary>
/// <param name="Member">The event's property in camelCase, or <see cref="Whole"/>.</param>
/// <param name="ClassName">The full name of a class to look for: the member itself, its actor, or a component of that.</param>
/// <param name="Property">The key of a property of what that gives.</param>
internal sealed record EventOperand(string Member, string? ClassName = null, string? Property = null)
{
    public const string Whole = "value";

    private const string MemberKey = "$event", ClassKey = "$class", PropertyKey = "$property";

    public static EventOperand? In(Value stored) => stored is MapValue map && map.Find(MemberKey) is TextValue member
        ? new(member.Text, map.FindText(ClassKey), map.FindText(PropertyKey))
        : null;

    /// <summary>What may follow a <c>$</c> for this kind of event, with its type.</summary>
    public static IEnumerable<(string Name, Type Type)> MembersOf(Type happened) => IsWhole(happened)
        ? [(Whole, happened)]
        : PropertiesOf(happened).Select(property => (Naming.CamelCase(property.Name), property.PropertyType));

    public MapValue ToValue()
    {
        var map = new MapValue { [MemberKey] = Member };
        if (ClassName is not null) map[ClassKey] = ClassName;
        if (Property is not null) map[PropertyKey] = Property;
        return map;
    }

    /// <summary>Gives false where the way to it leads through something that is missing or destroyed.</summary>
    public bool TryRead(object? happened, ClassCatalog classes, out object? value)
    {
        value = happened is null || IsWhole(happened.GetType())
            ? happened
            : PropertiesOf(happened.GetType()).FirstOrDefault(property => Naming.CamelCase(property.Name) == Member)
                ?.GetValue(happened, BindingFlags.DoNotWrapExceptions, null, null, null);
        if (ClassName is not null) value = value is Behaviour found && classes.Find(ClassName) is { } type ? PartOf(found, type) : null;
        if (value is Behaviour { IsDestroyed: true } || (value is null && (ClassName ?? Property) is not null)) return false;
        if (Property is null) return true;
        if (ClassInfo.Of(value!.GetType()).FindProperty(Property) is not { } read) return false;
        value = read.GetValue(value);
        return true;
    }

    private static bool IsWhole(Type happened) =>
        happened.IsSubclassOf(typeof(Behaviour)) || PropertyType.Of(happened) is not (ObjectType or UnsupportedType);

    private static IEnumerable<PropertyInfo> PropertiesOf(Type happened) =>
        happened.GetProperties(BindingFlags.Instance | BindingFlags.Public)
            .Where(property => property.GetMethod is { IsPublic: true } getter && getter.GetParameters().Length == 0)
            .OrderBy(property => property.MetadataToken);

    private static Behaviour? PartOf(Behaviour found, Type type)
    {
        if (type.IsInstanceOfType(found)) return found;
        if (found.HoldingActor is not { } actor) return null;
        return type.IsInstanceOfType(actor) ? actor : Array.Find(actor.Components.ToArray(), type.IsInstanceOfType);
    }
}
