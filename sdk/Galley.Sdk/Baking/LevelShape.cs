namespace Galley.Baking;

/// <summary>The geometry of one component of a level. Shapes share their models' data, so many props take little memory.</summary>
public sealed class LevelShape<TComponent> where TComponent : SceneComponent
{
    private readonly ReadOnlyMemory<Vector3> _points;
    private readonly ReadOnlyMemory<int> _indices;
    private readonly Matrix4x4 _toWorld;

    internal LevelShape(TComponent component, ReadOnlyMemory<Vector3> points, ReadOnlyMemory<int> indices, Transform place)
    {
        (Component, _points, _indices, _toWorld) = (component, points, indices, place.ToMatrix());
        var (min, max) = (Vector3.PositiveInfinity, Vector3.NegativeInfinity);
        foreach (var point in points.Span)
        {
            var placed = PortableMath.TransformPoint(point, _toWorld);
            (min, max) = (Vector3.Min(min, placed), Vector3.Max(max, placed));
        }
        Bounds = new(min, max);
    }

    /// <summary>The collider or renderer that it comes from.</summary>
    public TComponent Component { get; }

    /// <summary>The tightest box round its triangles, in the world.</summary>
    public Bounds Bounds { get; }

    /// <summary>Its triangles in the world, in a new array at each call.</summary>
    public LevelTriangle[] GetTriangles()
    {
        var triangles = new LevelTriangle[_indices.Length / 3];
        var (second, third) = PortableMath.Mirrors(_toWorld) ? (2, 1) : (1, 2);
        var points = _points.Span;
        var corners = _indices.Span;
        for (var index = 0; index < triangles.Length; index++, corners = corners[3..])
        {
            triangles[index] = new(
                PortableMath.TransformPoint(points[corners[0]], _toWorld),
                PortableMath.TransformPoint(points[corners[second]], _toWorld),
                PortableMath.TransformPoint(points[corners[third]], _toWorld));
        }
        return triangles;
    }
}
