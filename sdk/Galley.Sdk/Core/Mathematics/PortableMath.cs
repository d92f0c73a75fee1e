namespace Galley;

/// <summary>
/// Vector maths that rounds the same on every processor. System.Numerics fuses multiplies and adds where the processor can,
/// which would make cooked bytes and bone positions differ between machines.
/// </summary>
internal static class PortableMath
{
    public static float Dot(Vector3 a, Vector3 b) => (a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z);

    public static float Dot(Vector4 a, Vector4 b) => (a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z) + (a.W * b.W);

    public static Vector3 Cross(Vector3 a, Vector3 b) =>
        new((a.Y * b.Z) - (a.Z * b.Y), (a.Z * b.X) - (a.X * b.Z), (a.X * b.Y) - (a.Y * b.X));

    public static bool IsFinite(Vector3 value) => value - value == Vector3.Zero;

    /// <summary>
    /// The unit vector along <paramref name="value"/>, however short or long, or <paramref name="fallback"/> if it has no direction.
    /// </summary>
    public static Vector3 Direction(Vector3 value, Vector3 fallback = default)
    {
        double x = value.X, y = value.Y, z = value.Z;
        var scale = 1 / Math.Sqrt((x * x) + (y * y) + (z * z));
        return scale is > 0 and < double.PositiveInfinity ? new((float)(x * scale), (float)(y * scale), (float)(z * scale)) : fallback;
    }

    /// <summary>The rotation that four numbers of any length stand for; none, if they are all zero.</summary>
    public static Quaternion Rotation(Vector4 value)
    {
        var length = MathF.Sqrt(Dot(value, value));
        return length is > 1e-15f and < float.PositiveInfinity ? (value / length).AsQuaternion() : Quaternion.Identity;
    }

    /// <summary>A unit vector at right angles to the unit vector <paramref name="normal"/>.</summary>
    public static Vector3 Perpendicular(Vector3 normal) =>
        Direction(Cross(MathF.Abs(normal.Y) < 0.9f ? Vector3.UnitY : -Vector3.UnitZ, normal), Vector3.UnitX);

    public static Vector3 TransformPoint(Vector3 point, in Matrix4x4 by) =>
        ((by.X * point.X) + (by.Y * point.Y) + (by.Z * point.Z) + by.W).AsVector3();

    /// <summary>The product of two affine matrices.</summary>
    public static Matrix4x4 Multiply(in Matrix4x4 first, in Matrix4x4 then) =>
        Matrix4x4.Create(Turn(first.X, then), Turn(first.Y, then), Turn(first.Z, then), Turn(first.W, then) + then.W);

    /// <summary>Whether the matrix turns things inside out, so that triangles' winding must be reversed.</summary>
    public static bool Mirrors(in Matrix4x4 matrix) =>
        Dot(Cross(Direction(matrix.X.AsVector3()), Direction(matrix.Y.AsVector3())), matrix.Z.AsVector3()) < 0;

    private static Vector4 Turn(Vector4 row, in Matrix4x4 by) => (by.X * row.X) + (by.Y * row.Y) + (by.Z * row.Z);
}
