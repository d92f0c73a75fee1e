using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>Jitter's shapes for a body's colliders, laid out round their centre of mass.</summary>
internal sealed class BodyShapes
{
    // Metres. The solver lets shapes sink 1 cm and merges contacts within 2 cm, so a thinner body could never lie still.
    public const float ThinnestSimulated = 0.025f;
    private const float ThinnestFixed = 0.001f;

    private readonly List<RigidBodyShape> _shapes = new(1);
    private readonly Dictionary<ulong, ColliderLink>? _parts;

    public BodyShapes(List<(ColliderLink Link, Transform Offset)> parts)
    {
        if (parts.Count > 1) _parts = [];
        Weigh(parts);
        foreach (var (part, offset) in parts)
        {
            if (part.Layer != Layer.Simulated) continue;
            var first = _shapes.Count;
            var place = offset with { Position = offset.Position - Centre, Scale = part.Shape.Extent };
            if (part.Shape.Kind == ShapeKind.Mesh) _shapes.AddRange(Triangles(part.Shape, place));
            else _shapes.Add(Solid(part.Shape, place, ThinnestSimulated));
            for (var i = first; i < _shapes.Count; i++) _parts?.Add(_shapes[i].ShapeId, part);
        }
    }

    public static BodyShapes None { get; } = new([]);

    /// <summary>The centre of mass, from the body's owner.</summary>
    public Vector3 Centre { get; private set; }

    /// <summary>The inertia that it would have at one kilogram.</summary>
    public JSymmetricMatrix UnitInertia { get; private set; } = JSymmetricMatrix.Identity;

    public JSymmetricMatrix InverseUnitInertia { get; private set; } = JSymmetricMatrix.Identity;

    /// <summary>Half the width of its thinnest solid part.</summary>
    public float Thickness { get; private set; } = 1e6f;

    /// <summary>The shape of a convex collider that is not simulated.</summary>
    public static RigidBodyShape Fixed(in CollisionShape shape) => Solid(shape, Transform.Identity, ThinnestFixed);

    // At a size near one, as a small shape's determinant underflows.
    public static JSymmetricMatrix Invert(in JSymmetricMatrix inertia)
    {
        var scale = 1 / inertia.Trace();
        return float.IsFinite(scale) && JSymmetricMatrix.Inverse(inertia * scale, out var inverse)
            ? inverse * scale
            : JSymmetricMatrix.Identity;
    }

    /// <summary>Null when the body has only one part, or the shape is another's.</summary>
    public ColliderLink? PartOf(ulong shapeId) => _parts?.GetValueOrDefault(shapeId);

    public void AddTo(RigidBody body)
    {
        foreach (var shape in _shapes) body.AddShape(shape, MassInertiaUpdateMode.Preserve);
    }

    private static RigidBodyShape Solid(in CollisionShape shape, in Transform place, float leastWidth)
    {
        var extent = Vector3.Max(shape.Extent, new(leastWidth / 2));
        RigidBodyShape solid = shape.Kind switch
        {
            ShapeKind.Sphere => new Jitter2.Collision.Shapes.SphereShape(extent.X),
            ShapeKind.Box => new Jitter2.Collision.Shapes.BoxShape(extent * 2),
            ShapeKind.Capsule => new CapsuleShape(extent.X, 2 * (extent.Y - extent.X)),
            ShapeKind.Cylinder => new CylinderShape(2 * extent.Y, extent.X),
            _ => new HullShape(Placed(shape, Transform.Identity with { Scale = shape.Extent }), leastWidth),
        };
        return place.Position == Vector3.Zero && place.Rotation.IsIdentity
            ? solid
            : new TransformedShape(solid, place.Position, JMatrix.CreateFromQuaternion(place.Rotation));
    }

    private static IEnumerable<TriangleShape> Triangles(in CollisionShape shape, in Transform place)
    {
        var indices = shape.Indices.ToArray();
        if (shape.IsMirrored) Array.Reverse(indices);
        // The cook drops triangles with no area, but a small scale can make more.
        return TriangleShape.CreateAllShapes(new(Placed(shape, place), indices, ignoreDegenerated: true));
    }

    private static float WidthOf(RigidBodyShape solid)
    {
        var size = solid.WorldBoundingBox.Max - solid.WorldBoundingBox.Min;
        return (solid as HullShape)?.Width ?? Math.Min(size.X, Math.Min(size.Y, size.Z));
    }

    private static JVector[] Placed(in CollisionShape shape, Transform place) =>
        Array.ConvertAll(shape.Points.ToArray(), point => (JVector)place.TransformPoint(point));

    private void Weigh(List<(ColliderLink Link, Transform Offset)> parts)
    {
        var inertia = JSymmetricMatrix.Zero;
        var moment = Vector3.Zero;
        var volume = 0f;
        foreach (var (part, offset) in parts)
        {
            // A trigger on a body weighs nothing.
            if (part.Shape.Kind is ShapeKind.None or ShapeKind.Mesh || (part.Responses.Blocks == 0 && part != parts[0].Link)) continue;
            var solid = Solid(part.Shape, offset, ThinnestSimulated);
            Thickness = Math.Min(Thickness, WidthOf((solid as TransformedShape)?.OriginalShape ?? solid) / 2);
            solid.CalculateMassInertia(out var partInertia, out var centre, out var partVolume);
            if (!(partVolume > 0)) continue;
            inertia += partInertia;
            moment += (Vector3)centre * partVolume;
            volume += partVolume;
        }
        if (volume == 0) return;
        Centre = moment / volume;
        var offCentre = (JSymmetricMatrix.Identity * Centre.LengthSquared()) - JSymmetricMatrix.Outer(Centre);
        UnitInertia = (inertia * (1 / volume)) - offCentre;
        InverseUnitInertia = Invert(UnitInertia);
    }
}
