using Jitter2.Collision.Shapes;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>
/// The flat face that a body lies on. The next tile is met by its edge or its side, since the body has sunk a little. Such a contact is
/// turned to push straight up, or dropped.
/// </summary>
internal struct FlatFloor
{
    /// <summary>Metres by which two tiles may differ and still be flush.</summary>
    public const float Flush = 0.002f;

    // Metres by which a body may be below them and still lie on them.
    private const float Deepest = 0.015f;

    // Cosines: of directions that are the same, of a triangle that goes on from the floor at a slight angle, and of the steepest floor.
    private const float Same = 0.99999f, Slight = 0.999f, Steepest = 0.5f;

    private const int TicksKnown = 3;

    private Vector3 _normal;
    private float _height;
    private long _knownUntil;

    public static Vector3 Farthest(RigidBodyShape shape, JVector direction)
    {
        shape.SupportMap(JVector.ConjugatedTransform(direction, shape.RigidBody.Orientation), out var point);
        return shape.RigidBody.Position + JVector.Transform(point, shape.RigidBody.Orientation);
    }

    /// <summary>The direction in which a contact should push, or null to drop it.</summary>
    /// <param name="shape">The body's.</param>
    /// <param name="scenery">What it touches.</param>
    /// <param name="push">The unit vector out of that.</param>
    /// <param name="tick">The physics tick.</param>
    public Vector3? Smooth(RigidBodyShape shape, RigidBodyShape scenery, Vector3 push, long tick)
    {
        if (FaceNearest(scenery, push) is { Y: > Steepest } face && Vector3.Dot(face, push) > Same)
        {
            (_normal, _height, _knownUntil) = (face, Vector3.Dot(Farthest(scenery, face), face), tick + TicksKnown);
            return push;
        }
        if (tick >= _knownUntil || Vector3.Dot(push, _normal) > Same) return push;
        if (HeightOf(Farthest(scenery, _normal)) > Flush || HeightOf(Farthest(shape, -_normal)) < -Deepest) return push;
        var alignment = FaceNearest(scenery, _normal) is { } top ? Vector3.Dot(top, _normal) : Slight;
        return alignment > Same ? _normal : alignment >= Slight ? push : null;
    }

    public readonly SavedFloor? Capture(long tick) => tick < _knownUntil ? new(_normal, _height, (int)(_knownUntil - tick)) : null;

    public void Restore(in SavedFloor saved, long tick)
    {
        if (Math.Abs(saved.Normal.LengthSquared() - 1) < 0.1f && float.IsFinite(saved.Height))
            (_normal, _height, _knownUntil) = (saved.Normal, saved.Height, tick + Math.Min(saved.TicksLeft, TicksKnown));
    }

    private static Vector3? FaceNearest(RigidBodyShape scenery, Vector3 direction)
    {
        Quaternion rotation = scenery.RigidBody.Orientation;
        if (scenery is TriangleShape triangle) return Vector3.Transform(triangle.Mesh.Indices[triangle.Index].Normal, rotation);
        if (scenery is not Jitter2.Collision.Shapes.BoxShape) return null;
        var local = Vector3.Transform(direction, Quaternion.Conjugate(rotation));
        var size = Vector3.Abs(local);
        var axis = size.X >= size.Y && size.X >= size.Z ? 0 : size.Y >= size.Z ? 1 : 2;
        return Vector3.Transform(Vector3.Zero.WithElement(axis, MathF.CopySign(1, local[axis])), rotation);
    }

    private readonly float HeightOf(Vector3 point) => Vector3.Dot(point, _normal) - _height;
}
