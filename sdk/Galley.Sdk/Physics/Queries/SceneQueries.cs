namespace Galley;

/// <summary>Rays, sweeps and overlap tests against every collider. They run no handlers, and allocate nothing.</summary>
internal sealed class SceneQueries(BodySet bodies, ResponseTable responses)
{
    private readonly List<ColliderLink> _near = [];
    private readonly Pieces _pieces = new();
    private readonly Pieces _inner = new();
    private readonly List<Hit> _hits = [];

    public static Hit HitOf(ColliderLink link, in Gap gap, float fraction, Vector3 move) => new()
    {
        Other = link.Collider,
        Point = gap.Point,
        Normal = gap.Normal,
        Fraction = fraction,
        Distance = fraction * move.Length(),
        Penetration = fraction == 0 ? Math.Max(0, -gap.Distance) : 0,
    };

    /// <summary>Nearest first, and among equals in an order that does not depend on the tree's.</summary>
    public static void Sort(List<Hit> hits) =>
        hits.Sort(static (a, b) => (a.Fraction, a.Other.Link!.Id).CompareTo((b.Fraction, b.Other.Link!.Id)));

    /// <summary>The first hit on each collider along a ray, or along a shape's sweep. The list is reused by the next query.</summary>
    public List<Hit> Cast(in Convex? shape, Vector3 from, Vector3 to, in QueryFilter filter)
    {
        var move = to - from;
        if (!float.IsFinite(move.LengthSquared())) throw new ArgumentException($"A query cannot run from {from} to {to}.");
        var channels = ChannelsOf(filter);
        var probe = new Probe(shape?.Bounds ?? Aabb.Around(from, default), move);
        _hits.Clear();
        foreach (var link in Near(probe))
        {
            if (!probe.Meets(link.Bounds) || !Passes(link, filter, channels)) continue;
            if ((shape is { } swept ? Sweep(swept, move, link) : CastRay(from, move, link)) is { } hit) _hits.Add(hit);
        }
        Sort(_hits);
        return _hits;
    }

    /// <summary>Where a line first enters one collider.</summary>
    public Hit? CastRay(Vector3 from, Vector3 move, ColliderLink link)
    {
        RayHit? first = null;
        foreach (ref readonly var piece in _pieces.Of(link, new(Aabb.Around(from, default), move)))
            if (piece.Shape.Pierce(from, move) is { } hit && !(hit.Fraction >= first?.Fraction)) first = hit;
        return first is { } met ? HitOf(link, new(0, met.Normal, from + (move * met.Fraction)), met.Fraction, move) : null;
    }

    /// <summary>Where a shape first meets one collider.</summary>
    public Hit? Sweep(in Convex shape, Vector3 move, ColliderLink link)
    {
        Hit? first = null;
        foreach (ref readonly var piece in _pieces.Of(link, new(shape.Bounds, move)))
        {
            if (!shape.Sweep(move, piece.Shape, 0, out var fraction, out var gap)) continue;
            var hit = HitOf(link, gap, fraction, move);
            if (first is not { } best || hit.Fraction < best.Fraction || hit.Penetration > best.Penetration) first = hit;
        }
        return first;
    }

    /// <summary>How far along a sweep is first stopped. What it starts in and is leaving does not count.</summary>
    public float? FirstObstacle(in CollisionShape shape, Vector3 from, Vector3 to, in QueryFilter filter)
    {
        foreach (var hit in Cast(Convex.Of(shape, from, Quaternion.Identity), from, to, filter))
            if (Vector3.Dot(hit.Normal, to - from) < 0) return hit.Fraction;
        return null;
    }

    public void Overlapping(in Convex shape, in QueryFilter filter, List<Collider> found)
    {
        var channels = ChannelsOf(filter);
        var bounds = shape.Bounds;
        foreach (var link in Near(new(bounds)))
            if (bounds.Meets(link.Bounds) && Passes(link, filter, channels) && Touches(shape, bounds, link)) found.Add(link.Collider);
        Sort(found);
    }

    /// <summary>The colliders that one has an overlap with.</summary>
    public void Touching(ColliderLink link, List<Collider> found)
    {
        bodies.Flush();
        if (link.Layer == Layer.None) return;
        foreach (var other in Near(new(link.Bounds)))
            if (link.CanOverlap(other) && !link.StandsWith(other) && AreTouching(link, other)) found.Add(other.Collider);
        Sort(found);
    }

    public bool AreTouching(ColliderLink first, ColliderLink second)
    {
        foreach (ref readonly var piece in _inner.Of(first, new(second.Bounds)))
            if (Touches(piece.Shape, piece.Bounds, second)) return true;
        return false;
    }

    private static void Sort(List<Collider> found) => found.Sort(static (a, b) => a.Link!.Id.CompareTo(b.Link!.Id));

    private static bool Passes(ColliderLink link, in QueryFilter filter, (ulong Asked, ulong Only) channels) =>
        link.Responses.To(channels.Asked) >= (filter.IncludeOverlaps ? CollisionResponse.Overlap : CollisionResponse.Block)
        && (link.Responses.Channel & channels.Only) != 0
        && !link.Actor.IsUnder(filter.Ignore)
        && filter.Where?.Invoke(link.Collider) != false;

    private (ulong, ulong) ChannelsOf(in QueryFilter filter) =>
        (responses.Channel(filter.Channel), filter.OnlyChannel is null ? ulong.MaxValue : responses.Channel(filter.OnlyChannel));

    private List<ColliderLink> Near(in Probe probe)
    {
        bodies.Flush();
        return bodies.Index.Find(probe, Layer.All, _near);
    }

    private bool Touches(in Convex shape, in Aabb bounds, ColliderLink link)
    {
        foreach (ref readonly var piece in _pieces.Of(link, new(bounds)))
            if (shape.Touches(piece.Shape)) return true;
        return false;
    }
}
