namespace Galley;

/// <summary>What gameplay needs of a vector and System.Numerics lacks. None of these gives NaN.</summary>
public static class VectorExtensions
{
    /// <summary>The vector at length 1, or zero if it has no direction.</summary>
    public static Vector3 Normalized(this Vector3 vector) =>
        vector.Length() is > 1e-12f and < float.PositiveInfinity and var length ? vector / length : default;

    /// <summary>The vector, shortened if it is longer than <paramref name="length"/>.</summary>
    public static Vector3 ClampLength(this Vector3 vector, float length) =>
        vector.LengthSquared() <= length * length ? vector : vector.Normalized() * length;
}
