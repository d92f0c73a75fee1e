using System.Reflection;
using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>Knows which colliders anyone listens to, by a handler or an override. The others cost no work for events.</summary>
internal sealed class Listeners(OverlapTracker overlaps)
{
    // Weak, so that it keeps no class of an unloaded plugin.
    private readonly ConditionalWeakTable<Type, StrongBox<Interest>> _overrides = [];

    public Interest WantedBy(ColliderLink link) =>
        OverridesOf(link.Collider) | OverridesOf(link.Actor) | HandlersOf(link.Collider) | HandlersOf(link.Actor);

    public void Add(ColliderLink link, Interest besides = 0)
    {
        var added = (WantedBy(link) | besides) & ~link.Interest;
        link.Interest |= added;
        if ((added & Interest.Overlaps) != 0) overlaps.AddListener(link);
        if ((added & Interest.Hits) != 0) link.Mark(Change.Tuning);
    }

    private static Interest HandlersOf(Behaviour behaviour)
    {
        var overlaps = behaviour.HandlersOf(RareEvent.OverlapBegan) ?? behaviour.HandlersOf(RareEvent.OverlapEnded);
        return (overlaps is null ? 0 : Interest.Overlaps) | (behaviour.HandlersOf(RareEvent.Collided) is null ? 0 : Interest.Hits);
    }

    private static bool Overrides(Type type, string method, Type argument) =>
        type.GetMethod(method, BindingFlags.Instance | BindingFlags.NonPublic, [argument]) is { } found
        && found.DeclaringType != found.GetBaseDefinition().DeclaringType;

    private Interest OverridesOf(Behaviour behaviour) => _overrides.GetValue(behaviour.GetType(), static type => new(
        (Overrides(type, "OnOverlapBegan", typeof(Overlap)) || Overrides(type, "OnOverlapEnded", typeof(Overlap)) ? Interest.Overlaps : 0)
        | (Overrides(type, "OnCollided", typeof(Hit)) ? Interest.Hits : 0))).Value;
}
