using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>A triangle whose first corner is the origin.</summary>
/// <param name="Second">Its next corner, anticlockwise from the front.</param>
/// <param name="Third">Its last corner.</param>
/// <param name="Normal">The unit vector out of its front.</param>
internal readonly record struct Triangle(Vector3 Second, Vector3 Third, Vector3 Normal)
{
    public static bool TryMake(Vector3 second, Vector3 third, out Triangle triangle)
    {
        var face = Vector3.Cross(second, third);
        var size = face.LengthSquared();
        triangle = new(second, third, face / MathF.Sqrt(size));
        return size >= 1e-12f;
    }

    /// <summary>From the nearest point of a line that starts at the origin, to a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3 AwayFromLine(Vector3 point, Vector3 line) =>
        point - (line * float.ClampNative(Vector3.Dot(point, line) / line.LengthSquared(), 0, 1));

    /// <summary>From its nearest point to a point.</summary>
    public Vector3 AwayTo(Vector3 point)
    {
        var (u, v) = Locate(point);
        if (u >= 0 && v >= 0 && u + v <= 1) return Normal * Vector3.Dot(point, Normal);
        // The nearest point is on an edge that the point is outside, of which there are two at most.
        var far = new Vector3(1e18f);
        var away = v < 0 ? AwayFromLine(point, Second) : far;
        if (u < 0) away = Shorter(away, AwayFromLine(point, Third));
        return u + v > 1 ? Shorter(away, AwayFromLine(point - Second, Third - Second)) : away;
    }

    /// <summary>Whether a point is straight in front of it or behind it, give or take a part of its size.</summary>
    public bool Covers(Vector3 point, float margin) => Locate(point) is var (u, v) && u >= -margin && v >= -margin && u + v <= 1 + margin;

    private static Vector3 Shorter(Vector3 a, Vector3 b) => a.LengthSquared() <= b.LengthSquared() ? a : b;

    /// <summary>How much of <see cref="Second"/> and of <see cref="Third"/> lead to the point's foot on its plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (float, float) Locate(Vector3 point)
    {
        var (pastThird, pastSecond) = (Vector3.Cross(Third, Normal), Vector3.Cross(Normal, Second));
        var inverse = 1 / Vector3.Dot(Second, pastThird);
        return (Vector3.Dot(point, pastThird) * inverse, Vector3.Dot(point, pastSecond) * inverse);
    }
}
