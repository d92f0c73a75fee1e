using Jitter2.Collision.Shapes;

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

    /// <summary>The first thing that blocks a move.</summary>
    /// <param name="movement">Whose colliders to sweep.</param>
    /// <param name="offset">Where to start, from where they are.</param>
    /// <param name="move">Metres.</param>
    /// <param name="crossed">Takes the overlaps on the way that anyone listens for, nearest first.</param>
    /// <param name="leastUp">Surfaces whose normal has a lower Y than this are passed.</param>
    public Hit? Sweep(MovementComponent movement, Vector3 offset, Vector3 move, List<Hit>? crossed = null, float leastUp = AnySurface)
    {
        Hit? first = null;
        foreach (var component in movement.Actor.Components)
        {
            if (SweptLink(movement, component) is not { } link) continue;
            var shape = link.Convex;
            shape.Position += offset;
            foreach (var proxy in physics.Queries.Near(shape.Bounds(move, Skin)))
            {
                var other = BodySet.LinkOf(proxy);
                var response = ResponseOf(movement, link, other);
                var blocks = response == CollisionResponse.Block;
                var heard = response == CollisionResponse.Overlap && crossed is not null
                    && ((link.Interest | other.Interest) & Interest.Overlaps) != 0;
                if (!blocks && !heard) continue;
                if (!shape.Sweep(move, Convex.Of((RigidBodyShape)proxy, other), blocks ? Skin : 0, out var fraction, out var gap))
                    continue;
                var hit = SceneQueries.HitOf(other, gap, fraction, move) with { Self = link.Collider };
                if (!blocks) crossed!.Add(hit);
                else if (gap.Normal.Y >= leastUp && (first is not { } best || IsBefore(hit, best, move))) first = hit;
            }
        }
        if (crossed is { Count: > 1 }) SceneQueries.Sort(crossed);
        return first;
    }

    /// <summary>The move that takes its colliders out of whatever blocks them, and a skin away.</summary>
    public Vector3 FindWayOut(MovementComponent movement)
    {
        var offset = Vector3.Zero;
        var best = Vector3.Zero;
        var clearance = float.NegativeInfinity;
        for (var pushes = 0; pushes < MostPushes; pushes++)
        {
            if (Deepest(movement, offset) is not { } gap) return offset;
            if (gap.Distance > clearance) (best, clearance) = (offset, gap.Distance);
            offset += gap.Normal * (Skin - gap.Distance);
        }
        // In a gap with no room for two skins, each push out of one side goes into the other.
        return best;
    }

    // Of two at once, the one that is met more squarely is the surface; the other is a seam's edge.
    private static bool IsBefore(in Hit hit, in Hit best, Vector3 move) =>
        hit.Fraction < best.Fraction || (hit.Fraction == best.Fraction && Vector3.Dot(hit.Normal, move) < Vector3.Dot(best.Normal, move));

    private static CollisionResponse ResponseOf(MovementComponent movement, ColliderLink link, ColliderLink other)
    {
        var response = other.Actor == link.Actor ? CollisionResponse.Ignore : link.Responses.With(other.Responses);
        return response == CollisionResponse.Block && movement.PassesThrough(other.Collider) ? CollisionResponse.Ignore : response;
    }

    private ColliderLink? SweptLink(MovementComponent movement, Component component)
    {
        if (component is not Collider { Link: { } link } collider) return null;
        physics.Bodies.Flush();
        if (link.Shape.Kind is ShapeKind.None or ShapeKind.Mesh || link.Responses.Notices == 0) return null;
        for (SceneComponent? above = collider; above is not null; above = above.Parent)
            if (above == movement.Updated) return link;
        return null;
    }

    private Gap? Deepest(MovementComponent movement, Vector3 offset)
    {
        Gap? deepest = null;
        foreach (var component in movement.Actor.Components)
        {
            if (SweptLink(movement, component) is not { Responses.Blocks: not 0 } link) continue;
            var shape = link.Convex;
            shape.Position += offset;
            foreach (var proxy in physics.Queries.Near(shape.Bounds(default, Skin)))
            {
                var other = BodySet.LinkOf(proxy);
                // The solver pushes a simulated body out. Giving way to it as well would let a crate shove a pawn through a wall.
                if (other.Body!.IsDynamic || ResponseOf(movement, link, other) != CollisionResponse.Block) continue;
                var gap = shape.GapTo(Convex.Of((RigidBodyShape)proxy, other));
                if (gap.Distance < (deepest?.Distance ?? TooNear)) deepest = gap;
            }
        }
        return deepest;
    }
}
