namespace Galley;

/// <summary>Which colliders make up one body, and what that body moves.</summary>
internal static class Grouping
{
    public static bool Simulates(Collider collider) => collider is { SimulatePhysics: true, Link: not null } and not MeshCollider;

    /// <summary>The collider whose body this one is part of, which may be itself.</summary>
    public static Collider OwnerOf(Collider collider)
    {
        for (SceneComponent? above = collider; above is not null; above = above.Parent)
        {
            if (above is Collider candidate && Simulates(candidate)) return candidate;
            if (above == above.Actor.Root && CarrierOf(above.Actor) is { } carrier) return carrier;
        }
        return collider;
    }

    public static SceneComponent DrivenBy(Collider owner) => CarrierOf(owner.Actor) == owner ? owner.Actor.Root : owner;

    /// <summary>Has each collider at or under a component choose its body again.</summary>
    public static void Regroup(SceneComponent top) => MarkAll(top, Change.Shape);

    public static void MarkAll(SceneComponent top, Change change)
    {
        (top as Collider)?.Link?.Mark(change);
        for (var i = 0; i < top.Children.Count; i++) MarkAll(top.Children[i], change);
    }

    /// <summary>The one simulated collider of an actor whose root is no collider. It carries the whole actor.</summary>
    private static Collider? CarrierOf(Actor actor)
    {
        if (actor.Root is Collider) return null;
        Collider? found = null;
        foreach (var component in actor.Components)
        {
            if (component is not Collider collider || !Simulates(collider)) continue;
            if (found is not null) return null;
            found = collider;
        }
        return found;
    }
}
