using System.Runtime.CompilerServices;
using Jitter2.Collision.Shapes;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>A collision mesh at one scale, as the solver needs it: with each triangle's neighbours.</summary>
internal sealed class SolverMesh
{
    // Only the latest scale of each mesh is kept, as a collider that grows has a new one in every tick.
    private static readonly ConditionalWeakTable<object, SolverMesh> Latest = [];

    private readonly Vector3 _scale;
    private readonly TriangleMesh _mesh;

    // The solver's number for each triangle, or -1 for one that this scale has left too small for it.
    private readonly int[] _numbers;

    private SolverMesh(in CollisionShape shape)
    {
        var scale = _scale = shape.Extent;
        var points = Array.ConvertAll(shape.Points.ToArray(), point => (JVector)(point * scale));
        var corners = shape.Indices.Span;
        var kept = new List<int>(corners.Length);
        var second = shape.IsMirrored ? 2 : 1;
        _numbers = new int[corners.Length / 3];
        for (var i = 0; i < _numbers.Length; i++)
        {
            var (a, b, c) = (corners[3 * i], corners[(3 * i) + second], corners[(3 * i) + 3 - second]);
            var hasArea = JVector.Cross(points[b] - points[a], points[c] - points[a]).LengthSquared() > 2e-12f;
            _numbers[i] = hasArea ? kept.Count / 3 : -1;
            if (hasArea) kept.AddRange([a, b, c]);
        }
        _mesh = new(points, kept.ToArray());
    }

    public static SolverMesh Of(in CollisionShape shape)
    {
        if (Latest.TryGetValue(shape.Source!, out var mesh) && mesh._scale == shape.Extent) return mesh;
        Latest.AddOrUpdate(shape.Source!, mesh = new(shape));
        return mesh;
    }

    public TriangleShape? ShapeOf(int triangle) => _numbers[triangle] < 0 ? null : new(_mesh, _numbers[triangle]);
}
