using Jitter2.Collision;
using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>Drops the contacts that would snag a sliding body on a seam, and those between bodies that are held together.</summary>
/// <param name="lift">Is told of the contacts that have sunk into scenery.</param>
/// <param name="balls">Finds the contacts of spheres with scenery.</param>
internal sealed class ContactFilter(ContactLift lift, BallContacts balls) : INarrowPhaseFilter
{
    private const float SlowestSnag = 0.05f;

    // Jitter has room for one filter, so this one must also run the one that it replaces.
    private readonly TriangleEdgeCollisionFilter _edges = new();
    private readonly Dictionary<(RigidBody, RigidBody), int> _jointed = [];

    public void CountJoint(RigidBody first, RigidBody second, int change)
    {
        var count = _jointed.GetValueOrDefault((first, second)) + change;
        if (count > 0) _jointed[(first, second)] = count;
        else _jointed.Remove((first, second));
    }

    /// <summary>
    /// Whether two bodies pass through each other, because of a joint or because one is a character that rides the other.
    /// </summary>
    public bool Separates(Body a, Body b) => Walkers.Rides(a, b) || Walkers.Rides(b, a)
        || (_jointed.Count > 0 && (_jointed.ContainsKey((a.Rigid, b.Rigid)) || _jointed.ContainsKey((b.Rigid, a.Rigid))));

    public bool Filter(
        RigidBodyShape shapeA, RigidBodyShape shapeB, ref JVector pointA, ref JVector pointB, ref JVector normal, ref float penetration)
    {
        var (a, b) = (shapeA.RigidBody, shapeB.RigidBody);
        var isWithScenery = a.MotionType != b.MotionType;
        if ((isWithScenery || _jointed.Count > 0) && Separates(Body.Of(a), Body.Of(b))) return false;
        if (!isWithScenery) return _edges.Filter(shapeA, shapeB, ref pointA, ref pointB, ref normal, ref penetration);

        var isFirst = a.MotionType == MotionType.Dynamic;
        var (shape, scenery, outwards) = isFirst ? (shapeA, shapeB, -1) : (shapeB, shapeA, 1);
        var (part, ground) = (BodySet.LinkOf(shape), BodySet.LinkOf(scenery));
        if (part.Shape.Kind == ShapeKind.Sphere && BallContacts.Covers(part, ground))
        {
            if (balls.Find(part, scenery, ground) is not { } gap) return false;
            JVector onBall = gap.Point + (gap.Normal * gap.Distance);
            (pointA, pointB) = isFirst ? (onBall, (JVector)gap.Point) : ((JVector)gap.Point, onBall);
            (normal, penetration) = (gap.Normal * outwards, -gap.Distance);
        }
        else
        {
            if (!_edges.Filter(shapeA, shapeB, ref pointA, ref pointB, ref normal, ref penetration)) return false;
            if (!ground.IsMoving && (a.Data.Velocity - b.Data.Velocity).LengthSquared() >= SlowestSnag * SlowestSnag)
            {
                Vector3 push = normal * outwards;
                if (((SimulatedBody)part.Body!).Floor.Smooth(shape, scenery, push, part.Bodies.Stepper.Ticks) is not { } up) return false;
                if (up != push)
                {
                    Vector3 onBody = isFirst ? pointA : pointB;
                    penetration = Vector3.Dot(FlatFloor.Farthest(scenery, up) - onBody, up);
                    ((isFirst ? ref pointB : ref pointA), normal) = (onBody + (up * penetration), up * outwards);
                }
            }
            var closing = JVector.Dot(a.Data.Velocity - b.Data.Velocity, normal);
            if (closing >= SlowestSnag && IsSeam(shape.RigidBody, scenery, normal * outwards)) return false;
        }
        // On a mesh's inner edges, Jitter's filter hides the depth.
        if (penetration is 0 or > ContactLift.RestingDepth) lift.Add(shapeA, shapeB);
        if (scenery is TriangleShape && ContactWatch.IsHeard(part, ground))
            (((SimulatedBody)part.Body!).Faces ??= new()).Note(ground, normal * outwards);
        return true;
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
                if (JVector.Dot(up, push) < 0.999f && JVector.Dot((JVector)FlatFloor.Farthest(shape, up) - surface, up) < FlatFloor.Flush)
                    return true;
            }
        }
        return false;
    }
}
