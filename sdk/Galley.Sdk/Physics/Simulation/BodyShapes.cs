using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>Jitter's shapes for a body's colliders, laid out round their centre of mass.</summary>
internal sealed class BodyShapes
{
    // Metres. The solver lets shapes sink 1 cm and merges contacts within 2 cm, so a thinner body could never lie still.
    private const float ThinnestSimulated = 0.025f;
    private const float ThinnestFixed = 0.001f;

    private readonly List<RigidBodyShape> _shapes = new(1);
    private readonly Dictionary<ulong, ColliderLink>? _parts;

    public BodyShapes(List<ColliderLink> parts, bool dynamic)
    {
        if (parts.Count > 1) _parts = [];
        if (dynamic) Weigh(parts);
        foreach (var part in parts)
        {
            if (part.Shape.Kind == ShapeKind.None || part.Responses.Notices == 0) continue;
            var first = _shapes.Count;
            var place = part.Offset with { Position = part.Offset.Position - Centre, Scale = part.Shape.Extent };
            if (part.Shape.Kind == ShapeKind.Mesh) _shapes.AddRange(Triangles(part.Shape, place));
            else _shapes.Add(Solid(part.Shape, place, dynamic ? ThinnestSimulated : ThinnestFixed));
            for (var i = first; i < _shapes.Count; i++) _parts?.Add(_shapes[i].ShapeId, part);
        }
    }

    public static BodyShapes None { get; } = new([], dynamic: false);

    /// <summary>The centre of mass, from the body's owner.</summary>
    public Vector3 Centre { get; private set; }

    /// <summary>The inverse inertia that it would have at one kilogram.</summary>
    public JSymmetricMatrix InverseUnitInertia { get; private set; } = JSymmetricMatrix.Identity;

    /// <summary>Half the width of its thinnest solid part.</summary>
    public float Thickness { get; private set; } = 1e6f;

    /// <summary>Null when the body has only one part.</summary>
    public ColliderLink? PartOf(ulong shapeId) => _parts?.GetValueOrDefault(shapeId);

    // Ids only grow, and no other shape of this world was made between the first and the last.
    public bool Holds(ulong shapeId) => _shapes.Count > 0 && shapeId >= _shapes[0].ShapeId && shapeId <= _shapes[^1].ShapeId;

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
        if (place.Scale.X * place.Scale.Y * place.Scale.Z < 0) Array.Reverse(indices);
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

    private void Weigh(List<ColliderLink> parts)
    {
        var inertia = JSymmetricMatrix.Zero;
        var moment = Vector3.Zero;
        var volume = 0f;
        foreach (var part in parts)
        {
            // A trigger on a body weighs nothing.
            if (part.Shape.Kind is ShapeKind.None or ShapeKind.Mesh || (part.Responses.Blocks == 0 && part != parts[0])) continue;
            var solid = Solid(part.Shape, part.Offset, ThinnestSimulated);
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
        var unit = (inertia * (1 / volume)) - offCentre;
        // Inverted at a size near one, as a small shape's determinant underflows.
        var scale = 1 / unit.Trace();
        if (float.IsFinite(scale) && JSymmetricMatrix.Inverse(unit * scale, out var inverse)) InverseUnitInertia = inverse * scale;
    }
}
