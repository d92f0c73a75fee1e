using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>A side of a box, or an end of a cylinder, in the world.</summary>
/// <param name="Centre">Its middle.</param>
/// <param name="Normal">Out of the shape.</param>
/// <param name="Across">From its middle to an edge.</param>
/// <param name="Along">The same, at right angles.</param>
/// <param name="IsRound">Whether it is a disc, which counts as an octagon.</param>
internal readonly record struct FlatFace(Vector3 Centre, Vector3 Normal, Vector3 Across, Vector3 Along, bool IsRound)
{
    private const float Diagonal = 0.70710678f;

    // A body with more shapes than this is a mesh, and too slow to search.
    private const int MostShapes = 32;

    private static readonly Vector2[] Square = [new(1, 1), new(-1, 1), new(-1, -1), new(1, -1)];

    private static readonly Vector2[] Octagon =
    [
        new(1, 0), new(Diagonal, Diagonal), new(0, 1), new(-Diagonal, Diagonal),
        new(-1, 0), new(-Diagonal, -Diagonal), new(0, -1), new(Diagonal, -Diagonal),
    ];

    public int Corners => IsRound ? Octagon.Length : Square.Length;

    public float Size => Across.LengthSquared() * Along.LengthSquared();

    /// <summary>Of the body's shape in a contact, the face that looks most nearly in a direction. Null if it has no flat faces.</summary>
    public static FlatFace? Find(RigidBody body, ArbiterKey contact, Vector3 direction)
    {
        if (body.Shapes.Count > MostShapes) return null;
        foreach (var shape in body.Shapes)
        {
            if (shape.ShapeId != contact.Key1 && shape.ShapeId != contact.Key2) continue;
            var axes = JMatrix.CreateFromQuaternion(body.Orientation);
            if (shape is not TransformedShape moved) return Of(shape, body.Position, axes, direction);
            var centre = body.Position + JVector.Transform(moved.Translation, axes);
            return Of(moved.OriginalShape, centre, axes * moved.Transformation, direction);
        }
        return null;
    }

    public Vector3 Corner(int index)
    {
        var corner = (IsRound ? Octagon : Square)[index % Corners];
        return Centre + (Across * corner.X) + (Along * corner.Y);
    }

    /// <summary>How far a point is under it.</summary>
    public float DepthOf(Vector3 point) => Vector3.Dot(Centre - point, Normal);

    /// <summary>How far the deepest point of another face is under it.</summary>
    public float DepthOf(in FlatFace other) =>
        DepthOf(other.Centre) + Math.Abs(Vector3.Dot(other.Across, Normal)) + Math.Abs(Vector3.Dot(other.Along, Normal));

    private static FlatFace? Of(RigidBodyShape shape, Vector3 centre, in JMatrix axes, Vector3 direction)
    {
        var (x, y, z) = ((Vector3)axes.GetColumn(0), (Vector3)axes.GetColumn(1), (Vector3)axes.GetColumn(2));
        if (shape is CylinderShape cylinder) return Facing(y, cylinder.Height / 2, x * cylinder.Radius, z * cylinder.Radius);
        if (shape is not Jitter2.Collision.Shapes.BoxShape box) return null;
        var half = (Vector3)box.Size / 2;
        var facing = Vector3.Abs(new(Vector3.Dot(x, direction), Vector3.Dot(y, direction), Vector3.Dot(z, direction)));
        if (facing.Y >= facing.X && facing.Y >= facing.Z) return Facing(y, half.Y, x * half.X, z * half.Z);
        return facing.X >= facing.Z ? Facing(x, half.X, y * half.Y, z * half.Z) : Facing(z, half.Z, x * half.X, y * half.Y);

        FlatFace Facing(Vector3 axis, float reach, Vector3 across, Vector3 along)
        {
            var normal = Vector3.Dot(axis, direction) < 0 ? -axis : axis;
            return new(centre + (normal * reach), normal, across, along, shape is CylinderShape);
        }
    }
}
