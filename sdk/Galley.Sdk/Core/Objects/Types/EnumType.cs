using System.Globalization;
using System.Reflection;
using Galley.Packages;

namespace Galley;

/// <summary>Stored by name, and flags as a list of names, so that members can be inserted and reordered.</summary>
internal sealed class EnumType(Type type) : PropertyType(type)
{
    public IReadOnlyList<FieldInfo> Members { get; } = type.GetFields(BindingFlags.Public | BindingFlags.Static);

    public bool IsFlags { get; } = type.IsDefined(typeof(FlagsAttribute), inherit: false);

    public IEnumerable<string> Names => Members.Select(member => Naming.CamelCase(member.Name));

    public override string Description => $"{(IsFlags ? "a list from" : "one of")} {string.Join(", ", Names)}";

    /// <summary>Finds a member by its name or a former one, in either case.</summary>
    public FieldInfo? Find(string name) =>
        Members.FirstOrDefault(member => member.Name == name)
        ?? Members.FirstOrDefault(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? Members.FirstOrDefault(member => Naming.FormerNames(member).Contains(name, StringComparer.OrdinalIgnoreCase));

    public static long BitsOf(FieldInfo member) => BitsOf(member.GetRawConstantValue()!);

    protected override Value SaveValue(object value, SaveScope scope)
    {
        var bits = BitsOf(Convert.ChangeType(value, Enum.GetUnderlyingType(ClrType), CultureInfo.InvariantCulture));
        if (!IsFlags) return Enum.GetName(ClrType, value) is { } name ? Spell(name, scope) : bits;
        var parts = new List<Value>();
        foreach (var member in Members)
        {
            var flag = BitsOf(member);
            if (flag == 0 || (bits & flag) != flag) continue;
            parts.Add(Spell(member.Name, scope));
            bits &= ~flag;
        }
        if (bits != 0) parts.Add(bits);
        return new ListValue(parts);
    }

    protected override object LoadValue(Value stored, object? current, LoadScope scope)
    {
        long bits = 0;
        foreach (var part in IsFlags && stored is ListValue list ? list.Items : [stored])
        {
            bits |= part is IntegerValue number
                ? number.Number
                : BitsOf(Find(part.AsText()) ?? throw new InvalidDataException($"{ClrType.Name} has no member '{part.AsText()}'"));
        }
        return Enum.ToObject(ClrType, bits);
    }

    private static Value Spell(string name, SaveScope scope) => scope.ForPeople ? Naming.CamelCase(name) : name;

    private static long BitsOf(object number) =>
        number is ulong unsigned ? (long)unsigned : Convert.ToInt64(number, CultureInfo.InvariantCulture);
}
