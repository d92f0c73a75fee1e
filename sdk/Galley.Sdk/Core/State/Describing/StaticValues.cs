using System.Reflection;

namespace Galley;

/// <summary>
/// The plugins' static fields. They belong to the process and not to a world, so no save holds their values. An object in a read-only
/// one, such as a state of a state machine, is saved as the field's name, and so keeps its identity.
/// </summary>
internal sealed class StaticValues(ClassCatalog classes)
{
    public const BindingFlags Declared = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly Dictionary<Type, FieldInfo[]> _candidates = [];

    /// <summary>The fields that code can change, and that it has not opted out.</summary>
    public IEnumerable<FieldInfo> Changeable => All.Where(member => !member.IsInitOnly && !FieldTable.IsOptedOut(member));

    private List<FieldInfo> All =>
        field ??= [.. classes.PluginTypes.SelectMany(type => type.GetFields(Declared)).Where(member => !member.IsLiteral)];

    public static object? Read(Type owner, string name)
    {
        if (owner == typeof(StringComparer) || owner == typeof(ReferenceEqualityComparer))
            return owner.GetProperty(name, BindingFlags.Static | BindingFlags.Public)?.GetValue(null);
        return StateCatalog.IsGames(owner) && !owner.ContainsGenericParameters
            && owner.GetField(name, Declared) is { IsInitOnly: true } field
            ? field.GetValue(null)
            : null;
    }

    /// <summary>The class and the name of a read-only static member that holds this very object.</summary>
    public (Type Owner, string Name)? Find(object value)
    {
        if (value is StringComparer or ReferenceEqualityComparer)
        {
            var owner = value is StringComparer ? typeof(StringComparer) : typeof(ReferenceEqualityComparer);
            var known =
                Array.Find(owner.GetProperties(BindingFlags.Static | BindingFlags.Public), shared => shared.GetValue(null) == value);
            return known is null ? null : (owner, known.Name);
        }
        var type = value.GetType();
        if (!_candidates.TryGetValue(type, out var fields))
            _candidates[type] = fields =
                [.. All.Where(field => field is { IsInitOnly: true, DeclaringType.ContainsGenericParameters: false }
                && field.FieldType != typeof(object) && field.FieldType.IsAssignableFrom(type) && CanBeRead(field))];
        foreach (var field in fields)
            if (field.GetValue(null) == value) return (field.DeclaringType!, field.Name);
        return null;
    }

    private static bool CanBeRead(FieldInfo field)
    {
        try
        {
            return field.GetValue(null) is not null;
        }
        catch (Exception exception) when (exception is TypeInitializationException or TargetInvocationException)
        {
            // The game hears of this when it uses the class itself.
            return false;
        }
    }
}
