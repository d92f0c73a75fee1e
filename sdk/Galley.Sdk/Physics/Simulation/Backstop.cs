using Jitter2.Collision.Shapes;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>
/// Puts a body back when the middle of one of its shapes has passed through scenery. Jitter's continuous detection stops only the
/// corner that lands first, so a small body can swing through a thin surface, which then pushes it out of the far side.
/// </summary>
internal sealed class Backstop(ColliderIndex index, ContactFilter filter)
{
    // Metres in a step. It spares resting bodies the search.
    private const float Still = 1e-4f;

    private readonly List<ColliderLink> _near = [];
    private readonly Pieces _pieces = new();

    /// <summary>Its velocity is kept, so that the next step has an ordinary contact, with its bounce and its hit.</summary>
    /// <param name="body">One that the solver has just moved.</param>
    /// <param name="done">How much of the tick lay before the step.</param>
    /// <param name="share">How much of the tick the step was.</param>
    public void Check(SimulatedBody body, float done, float share)
    {
        var rigid = body.Rigid;
        var before = body.PoseBeforeStep;
        foreach (var shape in rigid.Shapes)
        {
            if (shape is TriangleShape) continue;
            shape.GetCenter(out var middle);
            var from = before.Position + Vector3.Transform(middle, before.Rotation);
            Vector3 to = rigid.Data.Position + JVector.Transform(middle, rigid.Data.Orientation);
            if (Vector3.DistanceSquared(from, to) is not (>= Still * Still and < float.PositiveInfinity)) continue;
            if (FindStop(BodySet.LinkOf(shape), body, from, to, done, share) is { } stop) rigid.Position += (JVector)(stop - to);
        }
    }

    private Vector3? FindStop(ColliderLink part, SimulatedBody body, Vector3 from, Vector3 to, float done, float share)
    {
        (Vector3? Stop, float Fraction) first = (null, 1);
        foreach (var other in index.Find(new(Aabb.Around(from, default), to - from), Layer.Scenery, _near))
        {
            if (!part.Blocks(other) || (other.Body is { } standIn && filter.Separates(body, standIn))) continue;
            // As the scenery saw it, which may have moved too, and is already where the tick ends.
            var move = other.IsMoving ? other.Move : default;
            var (start, ahead) = (from + (move * (1 - done)), move * (1 - done - share));
            var line = to + ahead - start;
            foreach (ref readonly var piece in _pieces.Of(other, new(Aabb.Around(start, default), line)))
                if (piece.Shape.Pierce(start, line) is { } hit && hit.Fraction < first.Fraction)
                    first = (start + (line * hit.Fraction) - ahead + (hit.Normal * (body.Thickness / 2)), hit.Fraction);
        }
        return first.Stop;
    }
}
