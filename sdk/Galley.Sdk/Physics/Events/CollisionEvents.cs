namespace Galley;

[Flags]
internal enum Interest : byte { Overlaps = 1, Hits = 2 }

/// <summary>Runs the collision hooks and handlers of colliders and actors.</summary>
internal static class CollisionEvents
{
    /// <summary>Tells both sides, each from its own point of view.</summary>
    public static void RaiseHit(WorldLog log, in Hit hit)
    {
        Tell(log, hit);
        Tell(log, hit with { Self = hit.Other, Other = hit.Self!, Normal = -hit.Normal });
    }

    public static void RaiseOverlap(WorldLog log, Behaviour target, Overlap overlap, bool begins)
    {
        var name = begins ? "OnOverlapBegan" : "OnOverlapEnded";
        log.Guard(target, name, (overlap, begins), static (target, call) =>
        {
            switch (target, call.begins)
            {
                case (Collider collider, true): collider.RunOverlapBegan(call.overlap); break;
                case (Collider collider, false): collider.RunOverlapEnded(call.overlap); break;
                case (Actor actor, true): actor.OnOverlapBegan(call.overlap); break;
                case (Actor actor, false): actor.OnOverlapEnded(call.overlap); break;
            }
        });
        var (raised, id) = begins
            ? (nameof(Actor.OverlapBegan), RareEvent.OverlapBegan)
            : (nameof(Actor.OverlapEnded), RareEvent.OverlapEnded);
        log.Raise(target, raised, target.HandlersOf(id) as Action<Overlap>, overlap);
    }

    private static void Tell(WorldLog log, in Hit hit)
    {
        if (hit.Self is not { Link: { } link } collider || (link.Interest & Interest.Hits) == 0) return;
        log.Guard(collider, "OnCollided", hit, static (collider, hit) => collider.RunCollided(hit));
        log.Raise(collider, nameof(collider.Collided), collider.HandlersOf(RareEvent.Collided) as Action<Hit>, hit);
        if (collider.Actor is not { IsDestroyed: false } actor) return;
        log.Guard(actor, "OnCollided", hit, static (actor, hit) => actor.OnCollided(hit));
        log.Raise(actor, nameof(actor.Collided), actor.HandlersOf(RareEvent.Collided) as Action<Hit>, hit);
    }
}
