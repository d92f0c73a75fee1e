using Jitter2.Collision;
using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>Drops the contacts that would snag a sliding body on a seam, and those between jointed bodies.</summary>
/// <param name="lift">Is told of the contacts that have sunk into scenery.</param>
internal sealed class ContactFilter(ContactLift lift) : INarrowPhaseFilter
{
    private const float SlowestSnag = 0.05f;
    private const float Flush = 0.002f;

    // Jitter has room for one filter, so this one must also run the one that it replaces.
    private readonly TriangleEdgeCollisionFilter _edges = new();
    private readonly Dictionary<(RigidBody, RigidBody), int> _jointed = [];

    public void CountJoint(RigidBody first, RigidBody second, int change)
    {
        var count = _jointed.GetValueOrDefault((first, second)) + change;
        if (count > 0) _jointed[(first, second)] = count;
        else _jointed.Remove((first, second));
    }

    public bool AreJointed(RigidBody a, RigidBody b) =>
        _jointed.Count > 0 && (_jointed.ContainsKey((a, b)) || _jointed.ContainsKey((b, a)));

    public bool Filter(
        RigidBodyShape shapeA, RigidBodyShape shapeB, ref JVector pointA, ref JVector pointB, ref JVector normal, ref float penetration)
    {
        var (a, b) = (shapeA.RigidBody, shapeB.RigidBody);
        if (AreJointed(a, b)) return false;
        if (!_edges.Filter(shapeA, shapeB, ref pointA, ref pointB, ref normal, ref penetration)) return false;
        if (a.MotionType == b.MotionType) return true;
        // On a mesh's inner edges, the filter above hides the depth.
        if (penetration is 0 or > ContactLift.RestingDepth) lift.Add(shapeA, shapeB);
        if (JVector.Dot(a.Data.Velocity - b.Data.Velocity, normal) < SlowestSnag) return true;
        return a.MotionType == MotionType.Dynamic ? !IsSeam(a, shapeB, -normal) : !IsSeam(b, shapeA, normal);
    }

    /// <summary>Whether the shape lies wholly under a surface that the body already rests on, and yet pushes it another way.</summary>
    private static bool IsSeam(RigidBody slider, RigidBodyShape shape, JVector push)
    {
        foreach (var arbiter in slider.Contacts)
        {
            ref var data = ref arbiter.Handle.Data;
            var isFirst = arbiter.Body1 == slider;
            var ground = isFirst ? arbiter.Body2 : arbiter.Body1;
            if (ground.MotionType == MotionType.Dynamic || data.Key.Key1 == shape.ShapeId || data.Key.Key2 == shape.ShapeId) continue;
            for (var slot = 0; slot < ContactWatch.Slots; slot++)
            {
                if ((data.UsageMask & (1 << slot)) == 0) continue;
                ref var contact = ref ContactWatch.ContactAt(ref data, slot);
                var up = isFirst ? -contact.Normal : contact.Normal;
                var surface = ground.Position + (isFirst ? contact.RelativePosition2 : contact.RelativePosition1);
                if (JVector.Dot(up, push) < 0.999f && JVector.Dot(Farthest(shape, up) - surface, up) < Flush) return true;
            }
        }
        return false;
    }

    private static JVector Farthest(RigidBodyShape shape, JVector direction)
    {
        shape.SupportMap(JVector.ConjugatedTransform(direction, shape.RigidBody.Orientation), out var point);
        return shape.RigidBody.Position + JVector.Transform(point, shape.RigidBody.Orientation);
    }
}
