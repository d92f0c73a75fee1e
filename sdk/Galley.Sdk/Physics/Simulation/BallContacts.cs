using Jitter2.Collision.Shapes;

namespace Galley;

/// <summary>
/// Finds a ball's contacts with scenery exactly. Jitter's are a little off on a triangle, and include the edges of a flat floor's
/// other triangles and tiles, each of which brakes the ball and turns it aside.
/// </summary>
internal sealed class BallContacts(ColliderIndex index)
{
    private readonly List<ColliderLink> _near = [];
    private readonly Pieces _pieces = new();

    /// <summary>The index has moving scenery where the tick ends, and the solver thickens a tiny ball. Both are left to Jitter.</summary>
    public static bool Covers(ColliderLink ball, ColliderLink scenery) =>
        2 * ball.Shape.Extent.X >= BodyShapes.ThinnestSimulated && !scenery.IsMoving;

    /// <summary>The ball's contact with one shape of scenery, or null if it is only with an edge that another surface hides.</summary>
    public Gap? Find(ColliderLink ballLink, RigidBodyShape scenery, ColliderLink sceneryLink)
    {
        if (scenery is not TriangleShape triangle) return Find(ballLink.Convex, ballLink, sceneryLink.Convex);
        triangle.GetWorldVertices(out var a, out var b, out var c);
        return Triangle.TryMake(b - a, c - a, out var face) ? Find(ballLink.Convex, ballLink, Convex.Of(a, face)) : null;
    }

    private Gap? Find(in Convex ball, ColliderLink ballLink, in Convex piece)
    {
        if (piece.TurnsBackOn(ball.Position)) return null;
        var gap = ball.GapTo(piece);
        if (piece.HasFace(gap.Normal)) return gap;
        var probe = new Probe(ball.Bounds.Grown(FlatFloor.Flush));
        foreach (var link in index.Find(probe, Layer.Scenery, _near))
        {
            if (link.IsMoving || !link.Blocks(ballLink)) continue;
            foreach (ref readonly var other in _pieces.Of(link, probe))
            {
                var nearest = ball.GapTo(other.Shape);
                var isNearer = other.Shape.HasFace(nearest.Normal) ? nearest.Distance <= gap.Distance + 1e-5f
                    : nearest.Distance < gap.Distance - 1e-5f;
                if (isNearer && !other.Shape.TurnsBackOn(ball.Position)
                    && Vector3.Dot(gap.Point - nearest.Point, nearest.Normal) < FlatFloor.Flush)
                    return null;
            }
        }
        return gap;
    }
}
