using Jitter2.Collision;
using Jitter2.Collision.Shapes;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>How far apart two shapes are, in metres. It is negative when they overlap.</summary>
/// <param name="Distance">Between their surfaces.</param>
/// <param name="Normal">Out of the second shape, towards the first.</param>
/// <param name="Point">On the second shape.</param>
internal readonly record struct Gap(float Distance, Vector3 Normal, Vector3 Point);

/// <summary>
/// A convex shape in the world, as a core with a radius round it. Measuring between cores gives spheres and capsules exact
/// normals, and still gives a normal when they are a little inside something, where Jitter's own sweep gives none.
/// </summary>
internal struct Convex : ISupportMappable
{
    private const float Tolerance = 1e-4f;
    private const int MostAdvances = 32;

    // Metres. A shape whose middle is on a triangle, give or take this, leaves by the front.
    private const float FrontBias = 0.01f;

    private CollisionShape _shape;
    private Quaternion _rotation;
    private float _radius;
    private float _inflation;

    // A triangle's other corners, from its first.
    private Vector3 _second;
    private Vector3 _third;

    public Vector3 Position { get; set; }

    public static Convex Of(in CollisionShape shape, in Transform place) => new()
    {
        _shape = shape,
        _rotation = Quaternion.Normalize(place.Rotation),
        _radius = shape.Kind is ShapeKind.Sphere or ShapeKind.Capsule ? shape.Extent.X : 0,
        Position = place.Position,
    };

    public static Convex Of(RigidBodyShape shape, ColliderLink link)
    {
        if (shape is not TriangleShape triangle) return link.Convex;
        triangle.GetWorldVertices(out var a, out var b, out var c);
        return new() { _rotation = Quaternion.Identity, Position = a, _second = b - a, _third = c - a };
    }

    /// <summary>A box that holds it all along a move, with a margin.</summary>
    public readonly JBoundingBox Bounds(Vector3 move, float margin)
    {
        Vector3 least = default, most = default;
        for (var axis = 0; axis < 3; axis++)
        {
            var direction = Vector3.Transform(Vector3.Zero.WithElement(axis, 1), Quaternion.Conjugate(_rotation));
            (least[axis], most[axis]) = (Vector3.Dot(Core(-direction), direction), Vector3.Dot(Core(direction), direction));
        }
        var pad = new Vector3(_radius + margin);
        return new(Position + least - pad + Vector3.Min(move, default), Position + most + pad + Vector3.Max(move, default));
    }

    public readonly Gap GapTo(in Convex other)
    {
        // Measured from this shape's position, which keeps precision far from the origin.
        JVector offset = other.Position - Position;
        if (NarrowPhase.Distance(
            this, other, _rotation, other._rotation, JVector.Zero, offset, out _, out var point, out var normal, out var distance))
            return new(distance - _radius - other._radius, -normal, Position + (Vector3)(point - (normal * other._radius)));
        if (other._shape.Kind == ShapeKind.None && GapThroughFace(other) is { } through) return through;

        var whole = this with { _inflation = _radius };
        var otherWhole = other with { _inflation = other._radius };
        var found = NarrowPhase.Collision(
            whole, otherWhole, _rotation, other._rotation, JVector.Zero, offset, out _, out point, out normal, out var depth);
        return found && normal.LengthSquared() > 0.5f && float.IsFinite(depth)
            ? new(-depth, -normal, Position + (Vector3)point)
            : new(-_radius - other._radius, Vector3.UnitY, Position);
    }

    public readonly bool Touches(in Convex other) =>
        !NarrowPhase.Distance(
            this, other, _rotation, other._rotation, JVector.Zero, other.Position - Position, out _, out _, out _, out var distance)
        || distance <= _radius + other._radius;

    /// <summary>
    /// Finds how much of a move it can make and stay <paramref name="skin"/> away. Only what would come within half of that is hit,
    /// so a shape that slides along one surface passes over the seam to the next.
    /// </summary>
    public readonly bool Sweep(Vector3 move, in Convex other, float skin, out float fraction, out Gap gap)
    {
        var moved = this;
        fraction = 0;
        gap = GapTo(other);
        if (skin == 0 && gap.Distance < -Tolerance) return true;
        // Without a skin it aims just short, as shapes that touch have no normal.
        var nearest = Math.Max(skin / 2, 2 * Tolerance);
        for (var advances = 0; ; advances++)
        {
            // Distance is convex along a line, so this rate never carries it past the first touch.
            var closing = -Vector3.Dot(move, gap.Normal);
            if (closing <= 1e-6f || gap.Distance - (closing * (1 - fraction)) > nearest) return false;
            if (gap.Distance <= nearest + Tolerance || advances == MostAdvances)
            {
                var latest = skin == 0 ? Math.Min(1, fraction + (nearest / move.Length())) : fraction;
                fraction = Math.Clamp(fraction - ((skin - gap.Distance) / closing), 0, latest);
                return true;
            }
            fraction += (gap.Distance - nearest) / closing;
            moved.Position = Position + (move * fraction);
            gap = moved.GapTo(other);
        }
    }

    public readonly void SupportMap(in JVector direction, out JVector result) =>
        result = _inflation == 0 ? Core(direction) : Core(direction) + (((Vector3)direction).Normalized() * _inflation);

    public readonly void GetCenter(out JVector point) => point = _shape.Kind == ShapeKind.Hull
        ? (Core(Vector3.One) + Core(-Vector3.One)) / 2
        : (_second + _third) / 3;

    // The shortest way out of one triangle is often sideways, into its neighbour. So the one under the middle pushes along its face.
    private readonly Gap? GapThroughFace(in Convex triangle)
    {
        var from = Position - triangle.Position;
        var face = Vector3.Cross(triangle._second, triangle._third);
        var u = Vector3.Dot(Vector3.Cross(from, triangle._third), face) / face.LengthSquared();
        var v = Vector3.Dot(Vector3.Cross(triangle._second, from), face) / face.LengthSquared();
        if (!(u >= -Tolerance && v >= -Tolerance && u + v <= 1 + Tolerance)) return null;
        var normal = Vector3.Normalize(face);
        if (Vector3.Dot(from, normal) < -FrontBias) normal = -normal;
        var height = Vector3.Dot(from, normal);
        var inwards = Vector3.Transform(-normal, Quaternion.Conjugate(_rotation));
        return new(height - Vector3.Dot(Core(inwards), inwards) - _radius, normal, Position - (normal * height));
    }

    private readonly Vector3 Core(Vector3 direction)
    {
        var extent = _shape.Extent;
        return _shape.Kind switch
        {
            ShapeKind.Sphere => Vector3.Zero,
            ShapeKind.Box => Vector3.CopySign(extent, direction),
            ShapeKind.Capsule => new(0, MathF.CopySign(extent.Y - extent.X, direction.Y), 0),
            ShapeKind.Cylinder =>
                ((direction with { Y = 0 }).Normalized() * extent.X) with { Y = MathF.CopySign(extent.Y, direction.Y) },
            ShapeKind.Hull => Farthest(_shape.Points.Span, direction * extent) * extent,
            _ => Farthest([Vector3.Zero, _second, _third], direction),
        };
    }

    private static Vector3 Farthest(ReadOnlySpan<Vector3> points, Vector3 direction)
    {
        var best = points[0];
        var reach = float.NegativeInfinity;
        foreach (var point in points)
            if (Vector3.Dot(point, direction) is var along && along > reach) (best, reach) = (point, along);
        return best;
    }
}
