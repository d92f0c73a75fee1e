using Jitter2.Collision.Shapes;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>The solid round some points, thickened where it is too thin. Jitter's own throws when it is flat or tiny.</summary>
internal sealed class HullShape : RigidBodyShape
{
    private readonly VertexSupportMap _corners;
    private readonly List<Vector3> _padding = [];
    private readonly Vector3 _middle;

    public HullShape(JVector[] points, float leastWidth)
    {
        _corners = new(points.AsSpan());
        foreach (Vector3 point in points) _middle += point / points.Length;
        // The model's axes first, which keep a box square; then its own, since it may lie flat in any plane.
        var along = Longest(points, default, Vector3.UnitX);
        var across = Longest(points, along, PortableMath.Perpendicular(along));
        foreach (var axis in (ReadOnlySpan<Vector3>)[Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ, across, Vector3.Cross(along, across)])
        {
            var width = WidthAlong(axis);
            if (width < 0.99f * leastWidth) _padding.Add(axis * ((leastWidth - width) / 2));
            Width = Math.Min(Width, Math.Max(width, leastWidth));
        }
        UpdateWorldBoundingBox();
    }

    /// <summary>About its least width, in metres.</summary>
    public float Width { get; } = float.MaxValue;

    public override void SupportMap(in JVector direction, out JVector result)
    {
        _corners.SupportMap(direction, out result);
        foreach (var pad in _padding) result += (JVector)(Vector3.Dot(pad, direction) < 0 ? -pad : pad);
    }

    public override void GetCenter(out JVector point) => point = _middle;

    /// <summary>The direction, at right angles to <paramref name="without"/>, in which the points reach farthest from the first.</summary>
    private static Vector3 Longest(JVector[] points, Vector3 without, Vector3 otherwise)
    {
        var longest = otherwise * 1e-4f;
        foreach (var point in points)
        {
            Vector3 offset = point - points[0];
            offset -= without * Vector3.Dot(offset, without);
            if (offset.LengthSquared() > longest.LengthSquared()) longest = offset;
        }
        return Vector3.Normalize(longest);
    }

    private float WidthAlong(Vector3 axis)
    {
        SupportMap(axis, out var most);
        SupportMap(-axis, out var least);
        return Vector3.Dot(most - least, axis);
    }
}
