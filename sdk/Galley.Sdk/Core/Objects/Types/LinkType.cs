using Galley.Packages;

namespace Galley;

/// <summary>
/// A reference to a live object, stored by name: <c>Body</c> for a sibling, <c>Door</c> for an actor, <c>Door/Hinge</c> for its component.
/// </summary>
internal sealed class LinkType(Type type) : PropertyType(type)
{
    public bool IsActor { get; } = typeof(Actor).IsAssignableFrom(type);

    public override string Description => IsActor ? "the name of an actor of the level" : "the name of a component";

    public override bool IsShared => false;

    /// <summary>What a name leads to, of whatever class. For an interface, a sibling comes before an actor of the same name.</summary>
    public Behaviour? Find(string name, LoadScope scope)
    {
        if (IsActor) return scope.FindActor?.Invoke(name);
        if (name.Split('/') is [var actor, var component]) return scope.FindActor?.Invoke(actor)?.FindComponent(component);
        if (scope.Actor?.FindComponent(name) is { } sibling) return sibling;
        return ClrType.IsInterface ? scope.FindActor?.Invoke(name) : null;
    }

    protected override Value SaveValue(object value, SaveScope scope) => value switch
    {
        Behaviour { IsDestroyed: true } => Value.Null,
        Component { Outer: { } actor } component when actor != scope.Actor => $"{actor.Name}/{component.Name}",
        _ => ((GalleyObject)value).Name,
    };

    protected override object? LoadValue(Value stored, object? current, LoadScope scope)
    {
        var name = stored.AsText();
        if (Find(name, scope) is var found && ClrType.IsInstanceOfType(found)) return found;
        if (scope.OnBrokenLink is not { } report) throw new InvalidDataException($"there is no {ClrType.Name} named '{name}'");
        report(stored, this, scope);
        return null;
    }

    protected override object? CopyValue(object value, CopyScope scope) => scope.Map((Behaviour)value);
}
