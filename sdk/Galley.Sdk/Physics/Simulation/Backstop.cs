using Jitter2.Collision;
using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>
/// Puts a body back when the middle of one of its shapes has passed through scenery. Jitter's continuous detection stops only the
/// corner that lands first, so a small body can swing through a thin surface, which then pushes it out of the far side.
/// </summary>
internal sealed class Backstop(Jitter2.World solver, ContactFilter filter)
{
    // Metres in a step. It spares resting bodies the search.
    private const float Still = 1e-4f;

    private readonly List<IDynamicTreeProxy> _near = [];

    /// <summary>Its velocity is kept, so that the next step has an ordinary contact, with its bounce and its hit.</summary>
    public void Check(Body body, float stepTime)
    {
        var rigid = body.Rigid;
        var before = body.PoseBeforeStep;
        foreach (var shape in rigid.Shapes)
        {
            if (shape is TriangleShape) continue;
            shape.GetCenter(out var middle);
            var from = before.Position + Vector3.Transform(middle, before.Rotation);
            Vector3 to = rigid.Data.Position + JVector.Transform(middle, rigid.Data.Orientation);
            if (Vector3.DistanceSquared(from, to) < Still * Still) continue;
            if (FindStop(shape, from, to, body.Thickness / 2, stepTime) is { } stop) rigid.Position += (JVector)(stop - to);
        }
    }

    private Vector3? FindStop(RigidBodyShape shape, Vector3 from, Vector3 to, float clearance, float stepTime)
    {
        _near.Clear();
        solver.DynamicTree.Query(_near, new JBoundingBox(Vector3.Min(from, to), Vector3.Max(from, to)));
        (Vector3? Stop, float Fraction) first = (null, 1);
        foreach (var proxy in _near)
        {
            var other = (RigidBodyShape)proxy;
            if (other.RigidBody.MotionType == MotionType.Dynamic || !BodySet.CanCollide(shape, other)
                || filter.AreJointed(shape.RigidBody, other.RigidBody)) continue;
            // As the scenery saw it, which may have moved too.
            var start = from + ((Vector3)other.RigidBody.Data.Velocity * stepTime);
            if (RayHit.Of(other, start, to - start) is not { } hit || hit.Fraction >= first.Fraction) continue;
            first = (hit.Point + (hit.Normal * clearance), hit.Fraction);
        }
        return first.Stop;
    }
}
