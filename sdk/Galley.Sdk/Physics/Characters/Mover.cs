namespace Galley;

/// <summary>Sweeps the colliders of a movement component, by their own profiles. It moves nothing and runs no handlers.</summary>
internal sealed class Mover(PhysicsScene physics)
{
    /// <summary>Metres that a swept collider keeps from what blocks it.</summary>
    public const float Skin = 0.004f;

    private const int MostPushes = 12;
    private const float AnySurface = float.NegativeInfinity;

    // Metres. A little under the skin, so that what a sweep has left there is not pushed again.
    private const float TooNear = 0.75f * Skin;

    private readonly Surroundings _surroundings = new(physics.Bodies.Index);

    /// <summary>The first thing that blocks a move.</summary>
    /// <param name="movement">Whose colliders to sweep.</param>
    /// <param name="offset">Where to start, from where they are.</param>
    /// <param name="move">Metres.</param>
    /// <param name="crossed">Takes the overlaps on the way that anyone listens for, nearest first.</param>
    /// <param name="leastUp">Surfaces whose normal has a lower Y than this are passed.</param>
    public Hit? Sweep(ISwept movement, Vector3 offset, Vector3 move, List<Hit>? crossed = null, float leastUp = AnySurface) =>
        Sweep(movement, offset, move, crossed, leastUp, isLeaving: false);

    /// <summary>
    /// The move that takes its colliders out of whatever blocks them, and a skin away, without passing through anything else.
    /// </summary>
    /// <param name="movement">Whose colliders to free.</param>
    /// <param name="pinch">What they are still deepest in, if there is no such move.</param>
    public Vector3 FindWayOut(ISwept movement, out Hit? pinch)
    {
        var offset = Vector3.Zero;
        var best = Vector3.Zero;
        pinch = null;
        for (var pushes = 0; pushes < MostPushes; pushes++)
        {
            if (Deepest(movement, offset) is not { } hit)
            {
                pinch = null;
                return offset;
            }
            if (!(hit.Penetration >= pinch?.Penetration)) (best, pinch) = (offset, hit);
            var push = hit.Normal * (Skin + hit.Penetration);
            if (Sweep(movement, offset, push, null, AnySurface, isLeaving: true) is { } wall)
            {
                offset += push * wall.Fraction;
                push = Sliding.Clip(push * (1 - wall.Fraction), [wall.Normal]);
                push *= Sweep(movement, offset, push, null, AnySurface, isLeaving: true)?.Fraction ?? 1;
                if (wall.Fraction == 0 && push.LengthSquared() < 1e-10f) break;
            }
            offset += push;
        }
        // In a gap with no room for two skins, each push out of one side goes into the other.
        return best;
    }

    /// <summary>
    /// Fills <paramref name="normals"/> with those of the surfaces that its colliders are against, and gives their number.
    /// </summary>
    public int FindSurfaces(ISwept movement, Vector3 offset, Span<Vector3> normals)
    {
        const float reach = 2.5f * Skin;
        var count = 0;
        foreach (var component in movement.Actor.Components)
        {
            if (SweptLink(movement, component) is not { } link) continue;
            var shape = link.Convex with { Position = link.Position + offset };
            var box = shape.Bounds.Grown(reach);
            foreach (ref readonly var piece in Near(link, box, default))
            {
                if (count == normals.Length || !box.Meets(piece.Bounds) || !Blocks(movement, link, piece.Link)) continue;
                var gap = shape.GapTo(piece.Shape);
                if (gap.Distance < reach && !IsAmong(gap.Normal, normals[..count])) normals[count++] = gap.Normal;
            }
        }
        return count;
    }

    // Of two at once, the one that is met more squarely is the surface; the other is a seam's edge.
    private static bool IsBefore(float fraction, Vector3 normal, in Hit best, Vector3 move) =>
        fraction < best.Fraction || (fraction == best.Fraction && Vector3.Dot(normal, move) < Vector3.Dot(best.Normal, move));

    private static bool IsAmong(Vector3 normal, ReadOnlySpan<Vector3> normals)
    {
        foreach (var other in normals)
            if (Vector3.Dot(normal, other) > 0.9999f) return true;
        return false;
    }

    private static bool Blocks(ISwept movement, ColliderLink link, ColliderLink other) =>
        link.Blocks(other) && !movement.PassesThrough(other.Collider);

    private static bool IsHeard(ColliderLink link, ColliderLink other) =>
        ((link.Interest | other.Interest) & Interest.Overlaps) != 0 && link.CanOverlap(other);

    private Hit? Sweep(ISwept movement, Vector3 offset, Vector3 move, List<Hit>? crossed, float leastUp, bool isLeaving)
    {
        Hit? first = null;
        foreach (var component in movement.Actor.Components)
        {
            if (SweptLink(movement, component) is not { } link) continue;
            var shape = link.Convex with { Position = link.Position + offset };
            var box = shape.Bounds.Grown(Skin);
            var path = box.Swept(move);
            var (other, blocks) = (link, false);
            foreach (ref readonly var piece in Near(link, box, move))
            {
                if (!path.Meets(piece.Bounds)) continue;
                if (piece.Link != other) (other, blocks) = (piece.Link, Blocks(movement, link, piece.Link));
                if (!blocks && (crossed is null || !IsHeard(link, other))) continue;
                if (!shape.Sweep(move, piece.Shape, blocks ? Skin : 0, out var fraction, out var gap)) continue;
                if (blocks && (gap.Normal.Y < leastUp || (first is { } best && !IsBefore(fraction, gap.Normal, best, move)))) continue;
                // What it is already in cannot hold it in. Nor can a simulated body, which the solver moves aside.
                if (isLeaving && (other.IsSimulated || link.Convex.GapTo(piece.Shape).Distance < -Skin)) continue;
                var hit = SceneQueries.HitOf(other, gap, fraction, move) with { Self = link.Collider };
                if (blocks) first = hit;
                else crossed!.Add(hit);
            }
        }
        if (crossed is { Count: > 1 }) SceneQueries.Sort(crossed);
        return first;
    }

    private ReadOnlySpan<Piece> Near(ColliderLink link, in Aabb box, Vector3 move) =>
        _surroundings.Along(link, box, move, physics.Overlaps.HasListeners ? Layer.All : Layer.Scenery | Layer.Simulated);

    private ColliderLink? SweptLink(ISwept movement, Component component)
    {
        if (component is not Collider { Link: { } link } collider) return null;
        physics.Bodies.Flush();
        if (link.Layer == Layer.None || link.Shape.Kind == ShapeKind.Mesh) return null;
        for (SceneComponent? above = collider; above is not null; above = above.Parent)
            if (above == movement.Updated) return link;
        return null;
    }

    /// <summary>Its penetration is below zero where it is only too near.</summary>
    private Hit? Deepest(ISwept movement, Vector3 offset)
    {
        Hit? deepest = null;
        var least = TooNear;
        foreach (var component in movement.Actor.Components)
        {
            if (SweptLink(movement, component) is not { Responses.Blocks: not 0 } link) continue;
            var shape = link.Convex with { Position = link.Position + offset };
            var box = shape.Bounds.Grown(Skin);
            foreach (ref readonly var piece in Near(link, box, default))
            {
                if (!box.Meets(piece.Bounds)) continue;
                var gap = shape.GapTo(piece.Shape);
                if (!(gap.Distance < least)) continue;
                // The solver pushes a simulated body out, unless that is what it stands on.
                var other = piece.Link;
                if (!Blocks(movement, link, other) || (other.IsSimulated && (movement as IWalker)?.Ground?.Link?.Body != other.Body))
                    continue;
                least = gap.Distance;
                deepest = SceneQueries.HitOf(other, gap, 0, default) with { Self = link.Collider, Penetration = -gap.Distance };
            }
        }
        return deepest;
    }
}
