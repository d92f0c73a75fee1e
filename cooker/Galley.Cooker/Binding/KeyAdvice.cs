using System.Reflection;
using Galley.Cooker.Yaml;

namespace Galley.Cooker.Binding;

/// <summary>Says what a key that its object does not have was probably meant to be, or where it belongs.</summary>
internal static class KeyAdvice
{
    public static string For(string name, YamlNode value, Subject subject)
    {
        var properties = subject.Class.Properties.Where(property => property.IsAuthored).ToList();
        // A class's own keys say more of it than those that it inherits.
        var known = properties.OrderBy(property => property.Member.DeclaringType != subject.Class.Type)
            .Select(property => property.Name).Concat(subject.OtherKeys).ToList();
        if (name.Contains(':')) return " Put a space after the colon.";
        if (ForeignNames.OfKey(name) is var (key, advice) && known.Contains(key)) return advice;
        if (Suggestion.For(name, known) is [_, ..] guess) return guess;
        if (FindUnmarked(name, subject) is { } member) return $" Mark {member.DeclaringType!.Name}.{member.Name} with [Property].";
        if (properties.Find(property => (property.Type as ObjectType)?.Class.FindProperty(name) is not null) is { } section)
            return $" It goes under '{section.Name}'.";
        if (known.Contains(ActorRecord.Components) && FindComponent(name, value, subject.Holder?.Actor) is { } place) return place;
        return value is YamlScalar { IsNull: true, Text: "" }
            ? " If it is the rest of a text that has a comma, put that text in quotes."
            : Suggestion.OrList(name, known);
    }

    private static MemberInfo? FindUnmarked(string name, Subject subject) => subject.Class.Type
        .GetMember(name, MemberTypes.Field | MemberTypes.Property, BindingFlags.Instance | BindingFlags.Public | BindingFlags.IgnoreCase)
        .FirstOrDefault(member => !ClassCatalog.IsBuiltIn(member.DeclaringType!));

    private static string? FindComponent(string name, YamlNode value, ActorDraft? actor)
    {
        if (actor is null) return null;
        if (actor.Components.ContainsKey(name) || (value as YamlMap)?[ActorRecord.Class] is not null)
            return " A component goes under 'components'.";
        var owner = actor.Components.FirstOrDefault(component => component.Value.Class.FindProperty(name) is not null).Key;
        return owner is null ? null : $" It is a key of the component '{owner}'.";
    }
}
