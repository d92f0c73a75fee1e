namespace Galley;

/// <summary>A place in space: scale first, then rotation, then position.</summary>
/// <param name="Position">The offset in metres.</param>
/// <param name="Rotation">The orientation.</param>
/// <param name="Scale">The size along each local axis.</param>
public readonly record struct Transform(
    [property: Property] Vector3 Position, [property: Property] Quaternion Rotation, [property: Property] Vector3 Scale)
{
    /// <summary>No offset, no rotation, a scale of one.</summary>
    public Transform()
        : this(Vector3.Zero, Quaternion.Identity, Vector3.One)
    {
    }

    /// <summary>No offset, no rotation, a scale of one.</summary>
    public static Transform Identity => new();

    /// <summary>Blends two transforms, turning the short way round.</summary>
    public static Transform Lerp(in Transform from, in Transform to, float amount) => new(
        Vector3.Lerp(from.Position, to.Position, amount),
        Quaternion.Slerp(from.Rotation, to.Rotation, amount),
        Vector3.Lerp(from.Scale, to.Scale, amount));

    /// <summary>Takes a point from this transform's space to the space around it.</summary>
    public Vector3 TransformPoint(Vector3 point) => Position + Vector3.Transform(point * Scale, Rotation);

    /// <summary>Takes a point from the space around this transform into its own.</summary>
    public Vector3 InverseTransformPoint(Vector3 point) =>
        Divide(Vector3.Transform(point - Position, Quaternion.Conjugate(Rotation)), Scale);

    /// <summary>Where this ends up as a child of <paramref name="parent"/>. Scales multiply axis by axis, so nothing shears.</summary>
    public Transform Under(in Transform parent) => new(parent.TransformPoint(Position), parent.Rotation * Rotation, parent.Scale * Scale);

    /// <summary>The transform that, under <paramref name="parent"/>, ends up as this one.</summary>
    public Transform RelativeTo(in Transform parent) =>
        new(parent.InverseTransformPoint(Position), Quaternion.Conjugate(parent.Rotation) * Rotation, Divide(Scale, parent.Scale));

    /// <summary>The same transform as a matrix for row vectors.</summary>
    public Matrix4x4 ToMatrix()
    {
        var matrix = Matrix4x4.CreateFromQuaternion(Rotation);
        (matrix.X, matrix.Y, matrix.Z) = (matrix.X * Scale.X, matrix.Y * Scale.Y, matrix.Z * Scale.Z);
        matrix.Translation = Position;
        return matrix;
    }

    // A flattened axis has no inverse; zero keeps NaN out of the world.
    private static Vector3 Divide(Vector3 value, Vector3 by) =>
        new(by.X == 0 ? 0 : value.X / by.X, by.Y == 0 ? 0 : value.Y / by.Y, by.Z == 0 ? 0 : value.Z / by.Z);
}
