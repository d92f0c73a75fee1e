namespace Galley;

[Flags]
internal enum Interest : byte { Overlaps = 1, Hits = 2 }

/// <summary>The handlers of an actor or collider, kept apart so that those with none stay small.</summary>
internal sealed class CollisionEvents
{
    public Action<Overlap>? OverlapBegan { get; set; }

    public Action<Overlap>? OverlapEnded { get; set; }

    public Action<Hit>? Collided { get; set; }

    public Action<Damage>? Damaged { get; set; }

    public Interest Interest { get; set; }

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
                case (Actor actor, true): actor.RunOverlapBegan(call.overlap); break;
                case (Actor actor, false): actor.RunOverlapEnded(call.overlap); break;
            }
        });
        var events = (target as Collider)?.Events ?? (target as Actor)?.Events;
        if (begins) log.Raise(target, nameof(OverlapBegan), events?.OverlapBegan, overlap);
        else log.Raise(target, nameof(OverlapEnded), events?.OverlapEnded, overlap);
    }

    private static void Tell(WorldLog log, in Hit hit)
    {
        if (hit.Self is not { Link: { } link } collider || (link.Interest & Interest.Hits) == 0) return;
        log.Guard(collider, "OnCollided", hit, static (collider, hit) => collider.RunCollided(hit));
        log.Raise(collider, nameof(Collided), collider.Events?.Collided, hit);
        if (collider.Actor is not { IsDestroyed: false } actor) return;
        log.Guard(actor, "OnCollided", hit, static (actor, hit) => actor.RunCollided(hit));
        log.Raise(actor, nameof(Collided), actor.Events?.Collided, hit);
    }
}
