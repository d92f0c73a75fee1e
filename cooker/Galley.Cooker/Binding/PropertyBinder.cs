using System.Reflection;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>An object whose properties a mapping sets.</summary>
/// <param name="Class">Its class.</param>
/// <param name="Defaults">The object as C# leaves it.</param>
internal sealed record Subject(ClassInfo Class, object Defaults)
{
    /// <summary>Keys of the mapping that the caller deals with.</summary>
    public IReadOnlyList<string> OtherKeys { get; init; } = [];

    public Holder? Holder { get; init; }

    /// <summary>Limits for the properties that have none of their own.</summary>
    public PropertyAttribute? Limits { get; init; }

    /// <summary>What errors call it.</summary>
    public string Called { get; init; } = Class.Name;

    public bool InLevel { get; init; }

    public bool InConfig { get; init; }
}

/// <summary>Lays one YAML mapping over an object's record, key by key.</summary>
internal sealed class PropertyBinder(ValueBinder values)
{
    private BindingContext Context => values.Context;

    /// <returns>The keys that it set, with a <c>+</c> after those that it appended to.</returns>
    public List<string> Bind(YamlMap map, MapValue record, Subject subject)
    {
        var set = new List<string>(map.Entries.Count);
        foreach (var (key, node) in map.Entries)
        {
            if (subject.OtherKeys.Contains(key.Text)) continue;
            var appends = key.Text.EndsWith('+');
            var name = appends ? key.Text[..^1].TrimEnd() : key.Text;
            if (Find(key, name, node, subject) is not { } property || !MaySet(key, property, subject, appends)) continue;
            if (!appends && (set.Contains(property.Name) || set.Contains(property.Name + "+")))
            {
                Context.Error(Code.DuplicateKey, key.At, $"'{key.Text}' sets '{property.Name}' a second time.");
                continue;
            }
            var target = TargetOf(property, record, subject);
            var value = appends ? values.Append(node, target) : values.Bind(node, target);
            // A value with an error must not go on to be reported as missing.
            if (value is null && property.Options.Required) Context.BaseFailed = true;
            if (value is null) continue;
            record[property.Name] = value;
            set.Add(appends ? property.Name + "+" : property.Name);
        }
        return set;
    }

    private static Target TargetOf(ClassProperty property, MapValue record, Subject subject) => new(property.Name, property.Type)
    {
        Limits = double.IsFinite(property.Options.Min) || double.IsFinite(property.Options.Max) ? property.Options : subject.Limits,
        Inherited = record.Find(property.Name),
        Default = property.Type.IsShared && property.Type is not (ObjectType or NullableType or ReactionType)
            ? null
            : property.GetValue(subject.Defaults),
        Holder = subject.Holder,
        IsLayered = property.Type is DictionaryType && property.Member.IsDefined(typeof(LayeredAttribute)),
        Nullability = property.FindNullability,
    };

    private ClassProperty? Find(YamlScalar key, string name, YamlNode value, Subject subject)
    {
        if (subject.Class.FindProperty(name) is { } property) return property;
        Context.Error(Code.UnknownProperty, key.At, $"{subject.Called} has no property '{name}'.{KeyAdvice.For(name, value, subject)}");
        return null;
    }

    private bool MaySet(YamlScalar key, ClassProperty property, Subject subject, bool appends)
    {
        var refusal = property switch
        {
            { IsReadOnly: true } => "is read-only, so YAML cannot set it",
            { Options.Transient: true } => "is transient, so it is never cooked",
            { Options.DefaultsOnly: true } when subject.InLevel => "is defaults-only: set it in an archetype, not in a level",
            { Options.Config: false } when subject.InConfig => "is not a config property. Mark it [Property(Config = true)]",
            { Type: not (ListType or DictionaryType or ReactionType) } when appends => "is not a list, so '+' cannot append to it",
            _ => null,
        };
        if (refusal is not null) Context.Error(Code.NotSettable, key.At, $"'{property.Name}' of {subject.Called} {refusal}.");
        return refusal is null;
    }
}
