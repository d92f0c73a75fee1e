using Jitter2.Collision;
using Jitter2.Collision.Shapes;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>Rays, sweeps and overlap tests against every collider. They run no handlers, and allocate nothing.</summary>
internal sealed class SceneQueries(BodySet bodies, ResponseTable responses)
{
    // Metres. The tree's ray has no end, so a shorter one is better served by its box.
    private const float ShortRay = 2;

    private readonly List<IDynamicTreeProxy> _near = [];
    private readonly List<IDynamicTreeProxy> _inner = [];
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

    /// <summary>The shapes whose bounds meet a box. The list is reused by the next query.</summary>
    public List<IDynamicTreeProxy> Near(in JBoundingBox box)
    {
        bodies.Flush();
        _near.Clear();
        bodies.Solver.DynamicTree.Query(_near, box);
        return _near;
    }

    /// <summary>The first hit on each collider along a ray, or along a shape's sweep. The list is reused by the next query.</summary>
    public List<Hit> Cast(in Convex? shape, Vector3 from, Vector3 to, in QueryFilter filter)
    {
        var move = to - from;
        if (!float.IsFinite(move.LengthSquared())) throw new ArgumentException($"A query cannot run from {from} to {to}.");
        var channels = ChannelsOf(filter);
        _hits.Clear();
        foreach (var proxy in shape is { } swept ? Near(swept.Bounds(move, 0)) : Along(from, move))
        {
            var link = BodySet.LinkOf(proxy);
            if (!Passes(link, filter, channels)) continue;
            if (shape is null) CastRay((RigidBodyShape)proxy, link, from, move);
            else if (shape.Value.Sweep(move, Convex.Of((RigidBodyShape)proxy, link), 0, out var fraction, out var gap))
                Keep(HitOf(link, gap, fraction, move));
        }
        Sort(_hits);
        return _hits;
    }

    /// <summary>How far along a sweep is first stopped. What it starts in and is leaving does not count.</summary>
    public float? FirstObstacle(in CollisionShape shape, Vector3 from, Vector3 to, in QueryFilter filter)
    {
        foreach (var hit in Cast(Convex.Of(shape, Transform.Identity with { Position = from }), from, to, filter))
            if (Vector3.Dot(hit.Normal, to - from) < 0) return hit.Fraction;
        return null;
    }

    /// <summary>The normal of one collider, straight below a point.</summary>
    public Vector3? SurfaceUnder(ColliderLink link, Vector3 point, float reach)
    {
        _hits.Clear();
        foreach (var proxy in Along(point, -Vector3.UnitY * reach))
            if (BodySet.LinkOf(proxy) == link) CastRay((RigidBodyShape)proxy, link, point, -Vector3.UnitY * reach);
        return _hits.Count > 0 ? _hits[0].Normal : null;
    }

    public void Overlapping(in Convex shape, in QueryFilter filter, List<Collider> found)
    {
        var channels = ChannelsOf(filter);
        foreach (var proxy in Near(shape.Bounds(default, 0)))
        {
            var link = BodySet.LinkOf(proxy);
            if (Passes(link, filter, channels) && !IsListed(link, found) && shape.Touches(Convex.Of((RigidBodyShape)proxy, link)))
                found.Add(link.Collider);
        }
        Sort(found);
    }

    /// <summary>The colliders that one has an overlap with.</summary>
    public void Touching(ColliderLink link, List<Collider> found)
    {
        if (link.Shape.Kind == ShapeKind.None) return;
        var isMesh = link.Shape.Kind == ShapeKind.Mesh;
        var shape = isMesh ? default : link.Convex;
        foreach (var proxy in Near(isMesh ? BoundsOf(link.Body!) : shape.Bounds(default, 0)))
        {
            var other = BodySet.LinkOf(proxy);
            if (!CanOverlap(link, other) || IsListed(other, found)) continue;
            var piece = Convex.Of((RigidBodyShape)proxy, other);
            if (isMesh ? TouchesMesh(piece, link) : shape.Touches(piece)) found.Add(other.Collider);
        }
        Sort(found);
    }

    // A trigger that stands on the floor has not met it.
    private static bool CanOverlap(ColliderLink link, ColliderLink other) =>
        link.Responses.With(other.Responses) == CollisionResponse.Overlap && link.Actor != other.Actor
        && !(link.Body!.IsStatic && other.Body!.IsStatic && (IsScenery(link) || IsScenery(other)));

    private static bool IsScenery(ColliderLink link) => link.Responses.Blocks != 0 && (link.Actor.ObjectFlags & ObjectFlags.Transient) == 0;

    private static bool IsListed(ColliderLink link, List<Collider> found) =>
        link.Shape.Kind == ShapeKind.Mesh && found.Contains(link.Collider);

    private static void Sort(List<Collider> found) => found.Sort(static (a, b) => a.Link!.Id.CompareTo(b.Link!.Id));

    private static JBoundingBox BoundsOf(Body body)
    {
        var box = JBoundingBox.SmallBox;
        foreach (var shape in body.Rigid.Shapes) box = JBoundingBox.CreateMerged(box, shape.WorldBoundingBox);
        return box;
    }

    private static bool Passes(ColliderLink link, in QueryFilter filter, (ulong Asked, ulong Only) channels) =>
        link.Responses.To(channels.Asked) >= (filter.IncludeOverlaps ? CollisionResponse.Overlap : CollisionResponse.Block)
        && (link.Responses.Channel & channels.Only) != 0
        && !link.Actor.IsUnder(filter.Ignore)
        && filter.Where?.Invoke(link.Collider) != false;

    private (ulong, ulong) ChannelsOf(in QueryFilter filter) =>
        (responses.Channel(filter.Channel), filter.OnlyChannel is null ? ulong.MaxValue : responses.Channel(filter.OnlyChannel));

    private bool TouchesMesh(in Convex piece, ColliderLink mesh)
    {
        _inner.Clear();
        bodies.Solver.DynamicTree.Query(_inner, piece.Bounds(default, 0));
        foreach (var proxy in _inner)
            if (BodySet.LinkOf(proxy) == mesh && piece.Touches(Convex.Of((RigidBodyShape)proxy, mesh))) return true;
        return false;
    }

    private List<IDynamicTreeProxy> Along(Vector3 from, Vector3 move)
    {
        if (move.LengthSquared() < ShortRay * ShortRay) return Near(new(Vector3.Min(from, from + move), Vector3.Max(from, from + move)));
        bodies.Flush();
        _near.Clear();
        bodies.Solver.DynamicTree.Query(_near, from, move);
        return _near;
    }

    private void CastRay(RigidBodyShape shape, ColliderLink link, Vector3 from, Vector3 move)
    {
        if (RayHit.Of(shape, from, move) is { } hit) Keep(HitOf(link, new(0, hit.Normal, hit.Point), hit.Fraction, move));
    }

    private void Keep(in Hit hit)
    {
        for (var i = 0; hit.Other is MeshCollider && i < _hits.Count; i++)
        {
            if (_hits[i].Other != hit.Other) continue;
            if (hit.Fraction < _hits[i].Fraction || hit.Penetration > _hits[i].Penetration) _hits[i] = hit;
            return;
        }
        _hits.Add(hit);
    }
}
