using System.Runtime.CompilerServices;
using Jitter2.Collision;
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

    // Metres. Cores that are nearer than this have no direction between them.
    private const float Coincident = 1e-4f;
    private const int MostRefinements = 16;

    private ConvexHull? _hull;
    private Quaternion _rotation;
    private Triangle _triangle;

    // For a capsule, from its middle to the middle of a cap, in the world.
    private Vector3 _axis;
    private Vector3 _extent;
    private float _radius;
    private float _inflation;

    public Vector3 Position { get; set; }

    /// <summary>A triangle's is <see cref="ShapeKind.Mesh"/>.</summary>
    public ShapeKind Kind { get; private set; }

    public readonly Aabb Bounds
    {
        get
        {
            if (IsRound) return Aabb.Around(Position, Vector3.Abs(_axis) + new Vector3(_radius));
            if (Kind == ShapeKind.Box) return Aabb.Around(Position, Aabb.Turned(_extent, _rotation));
            Vector3 least = default, most = default;
            for (var axis = 0; axis < 3; axis++)
            {
                var direction = ToLocal(Vector3.Zero.WithElement(axis, 1));
                (least[axis], most[axis]) = (Vector3.Dot(Core(-direction), direction), Vector3.Dot(Core(direction), direction));
            }
            return new((Position + least).AsVector4(), (Position + most).AsVector4());
        }
    }

    private readonly bool IsRound => Kind is ShapeKind.Sphere or ShapeKind.Capsule;

    /// <summary>The rotation must have length 1.</summary>
    public static Convex Of(in CollisionShape shape, Vector3 position, Quaternion rotation) => new()
    {
        Kind = shape.Kind,
        Position = position,
        _hull = shape.Source as ConvexHull,
        _rotation = rotation,
        _extent = shape.Extent,
        _axis = shape.Kind == ShapeKind.Capsule ? Vector3.Transform(new Vector3(0, shape.Extent.Y - shape.Extent.X, 0), rotation) : default,
        _radius = shape.Kind is ShapeKind.Sphere or ShapeKind.Capsule ? shape.Extent.X : 0,
    };

    public static Convex Of(Vector3 firstCorner, in Triangle triangle)
    {
        Convex shape = default;
        shape.Become(firstCorner, triangle);
        return shape;
    }

    public void Become(Vector3 firstCorner, in Triangle triangle)
    {
        Kind = ShapeKind.Mesh;
        Position = firstCorner;
        _rotation = Quaternion.Identity;
        _triangle = triangle;
        _radius = 0;
    }

    /// <summary>The gap from here, or from so many metres further on.</summary>
    public readonly Gap GapTo(in Convex other, Vector3 offset = default)
    {
        var position = Position + offset;
        if (!IsRound || other.Kind == ShapeKind.Hull || !FindNearest(position, other, out var from, out var away))
            return MeasureGap(position, other);
        var length = away.Length();
        var normal = away / length;
        return new(length - _radius - other._radius, normal, position + (from - away + (normal * other._radius)));
    }

    public readonly bool Touches(in Convex other)
    {
        var reach = _radius + other._radius;
        if (IsRound && other.Kind != ShapeKind.Hull)
            return !FindNearest(Position, other, out _, out var away) || away.LengthSquared() <= reach * reach;
        if (other.IsRound && Kind != ShapeKind.Hull) return other.Touches(this);
        return !NarrowPhase.Distance(
            this, other, _rotation, other._rotation, JVector.Zero, other.Position - Position, out _, out _, out _, out var distance)
            || distance <= reach;
    }

    /// <summary>Whether a direction is straight out of one of a box's faces, or out of a triangle's front.</summary>
    public readonly bool HasFace(Vector3 normal) => Kind switch
    {
        ShapeKind.Mesh => Vector3.DistanceSquared(normal, _triangle.Normal) < 1e-8f,
        ShapeKind.Box => Vector3.Abs(ToLocal(normal)) is var local && local.X + local.Y + local.Z < 1.0001f,
        _ => false,
    };

    /// <summary>Whether it is a triangle, and a point is behind it.</summary>
    public readonly bool TurnsBackOn(Vector3 point) => Kind == ShapeKind.Mesh && Vector3.Dot(point - Position, _triangle.Normal) < 0;

    /// <summary>Where a line enters it. One that starts inside, or meets the back of a triangle, does not.</summary>
    public readonly RayHit? Pierce(Vector3 from, Vector3 move)
    {
        var start = from - Position;
        var hit = Kind switch
        {
            ShapeKind.Mesh => RayHit.OnTriangle(_triangle, start, move),
            ShapeKind.Sphere => RayHit.OnSphere(_radius, start, move),
            ShapeKind.Box => RayHit.OnBox(_extent, ToLocal(start), ToLocal(move)),
            _ => RayHit.OnAny(this with { _inflation = _radius }, ToLocal(start), ToLocal(move)),
        };
        if (hit is not { Fraction: >= 0 and <= 1 } met) return null;
        return Kind == ShapeKind.Sphere ? met : met with { Normal = Vector3.Transform(met.Normal, _rotation) };
    }

    /// <summary>
    /// Finds how much of a move it can make and stay <paramref name="skin"/> away. Only what would come within half of that is hit,
    /// so a shape that slides along one surface passes over the seam to the next.
    /// </summary>
    public readonly bool Sweep(Vector3 move, in Convex other, float skin, out float fraction, out Gap gap)
    {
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
            gap = GapTo(other, move * fraction);
        }
    }

    public readonly void SupportMap(in JVector direction, out JVector result) =>
        result = _inflation == 0 ? Core(direction) : Core(direction) + (((Vector3)direction).Normalized() * _inflation);

    public readonly void GetCenter(out JVector point) =>
        point = Kind == ShapeKind.Hull ? (Core(Vector3.One) + Core(-Vector3.One)) / 2 : (_triangle.Second + _triangle.Third) / 3;

    private static Vector3 Farthest(ReadOnlySpan<Vector3> points, Vector3 direction)
    {
        var best = points[0];
        var reach = float.NegativeInfinity;
        foreach (var point in points)
            if (Vector3.Dot(point, direction) is var along && along > reach) (best, reach) = (point, along);
        return best;
    }

    private readonly Vector3 ToLocal(Vector3 vector) => Vector3.Transform(vector, Quaternion.Conjugate(_rotation));

    /// <summary>Finds the point of this round shape's core that is nearest the other's. False means that the cores meet.</summary>
    /// <param name="position">Where this shape is.</param>
    /// <param name="other">Any shape but a hull.</param>
    /// <param name="from">The point, from this shape's position.</param>
    /// <param name="away">From the other core to the point.</param>
    private readonly bool FindNearest(Vector3 position, in Convex other, out Vector3 from, out Vector3 away)
    {
        var middle = position - other.Position;
        from = -_axis;
        away = other.AwayTo(middle + from);
        // The distance is convex along the axis, so its slope at the two ends says where it is least.
        var lowSlope = Vector3.Dot(away, _axis);
        if (lowSlope >= 0) return away.LengthSquared() > Coincident * Coincident;
        from = _axis;
        away = other.AwayTo(middle + from);
        var highSlope = Vector3.Dot(away, _axis);
        if (highSlope <= 0) return away.LengthSquared() > Coincident * Coincident;

        var (low, high, side) = (-1f, 1f, 0);
        for (var refinements = 0; refinements < MostRefinements; refinements++)
        {
            var along = low + ((high - low) * lowSlope / (lowSlope - highSlope));
            from = _axis * along;
            away = other.AwayTo(middle + from);
            var slope = Vector3.Dot(away, _axis);
            if (slope * slope <= 1e-8f * away.LengthSquared() * _axis.LengthSquared()) break;
            // An end that stays twice counts for half, which keeps both ends closing in.
            if (slope < 0) (low, lowSlope, highSlope, side) = (along, slope, side < 0 ? highSlope / 2 : highSlope, -1);
            else (high, highSlope, lowSlope, side) = (along, slope, side > 0 ? lowSlope / 2 : lowSlope, 1);
        }
        away -= _axis * (Vector3.Dot(away, _axis) / _axis.LengthSquared());
        return away.LengthSquared() > Coincident * Coincident;
    }

    /// <summary>From the nearest point of its core to a point that is given from its position.</summary>
    private readonly Vector3 AwayTo(Vector3 point)
    {
        if (Kind == ShapeKind.Mesh) return _triangle.AwayTo(point);
        if (IsRound) return _axis == default ? point : Triangle.AwayFromLine(point + _axis, 2 * _axis);
        var local = ToLocal(point);
        var nearest = Vector3.ClampNative(local, -_extent, _extent);
        if (Kind == ShapeKind.Cylinder) nearest = (local with { Y = 0 }).ClampLength(_extent.X) with { Y = nearest.Y };
        return Vector3.Transform(local - nearest, _rotation);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly Gap MeasureGap(Vector3 position, in Convex other) => (this with { Position = position }).MeasureGap(other);

    private readonly Gap MeasureGap(in Convex other)
    {
        // Measured from this shape's position, which keeps precision far from the origin.
        JVector offset = other.Position - Position;
        if (NarrowPhase.Distance(
            this, other, _rotation, other._rotation, JVector.Zero, offset, out _, out var point, out var normal, out var distance))
            return new(distance - _radius - other._radius, -normal, Position + (Vector3)(point - (normal * other._radius)));
        if (other.Kind == ShapeKind.Mesh && GapThroughFace(other) is { } through) return through;

        var whole = this with { _inflation = _radius };
        var otherWhole = other with { _inflation = other._radius };
        var found = NarrowPhase.Collision(
            whole, otherWhole, _rotation, other._rotation, JVector.Zero, offset, out _, out point, out normal, out var depth);
        return found && normal.LengthSquared() > 0.5f && float.IsFinite(depth)
            ? new(-depth, -normal, Position + (Vector3)point)
            : new(-_radius - other._radius, Vector3.UnitY, Position);
    }

    // The shortest way out of one triangle is often sideways, into its neighbour. So the one under the middle pushes along its face.
    private readonly Gap? GapThroughFace(in Convex triangle)
    {
        var from = Position - triangle.Position;
        if (!triangle._triangle.Covers(from, Tolerance)) return null;
        var normal = triangle._triangle.Normal;
        if (Vector3.Dot(from, normal) < -FrontBias) normal = -normal;
        var height = Vector3.Dot(from, normal);
        var inwards = ToLocal(-normal);
        return new(height - Vector3.Dot(Core(inwards), inwards) - _radius, normal, Position - (normal * height));
    }

    private readonly Vector3 Core(Vector3 direction) => Kind switch
    {
        ShapeKind.Sphere => Vector3.Zero,
        ShapeKind.Box => Vector3.CopySign(_extent, direction),
        ShapeKind.Capsule => new(0, MathF.CopySign(_extent.Y - _extent.X, direction.Y), 0),
        ShapeKind.Cylinder => ((direction with { Y = 0 }).Normalized() * _extent.X) with { Y = MathF.CopySign(_extent.Y, direction.Y) },
        ShapeKind.Hull => Farthest(_hull!.Points.Span, direction * _extent) * _extent,
        _ => Farthest([Vector3.Zero, _triangle.Second, _triangle.Third], direction),
    };
}
