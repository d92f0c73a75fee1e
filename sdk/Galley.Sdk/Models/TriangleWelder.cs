namespace Galley;

/// <summary>Gathers triangles into a <see cref="CollisionMesh"/>. It joins equal corners, and drops triangles that have no area.</summary>
internal sealed class TriangleWelder
{
    // Twice the least area, squared. Physics refuses a triangle of under half a square millimetre.
    private const float LeastNormalSquared = 2e-12f;

    private readonly Dictionary<Vector3, int> _numbers = [];
    private readonly List<Vector3> _positions = [];
    private readonly List<int> _indices = [];
    private readonly List<TriangleRun> _runs = [];

    public void Add(Vector3 a, Vector3 b, Vector3 c, bool mirrored)
    {
        if (mirrored) (b, c) = (c, b);
        if (!HasArea(b - a, c - a)) return;
        foreach (var point in (ReadOnlySpan<Vector3>)[a, b, c])
        {
            if (_numbers.TryAdd(point, _positions.Count)) _positions.Add(point);
            _indices.Add(_numbers[point]);
        }
    }

    /// <summary>Notes whose the triangles are that were added since the last call.</summary>
    public void Attribute(int node, int bone)
    {
        if (_indices.Count / 3 == (_runs.Count == 0 ? 0 : _runs[^1].End)) return;
        if (_runs is [.., var last] && (last.Node, last.Bone) == (node, bone)) _runs.RemoveAt(_runs.Count - 1);
        _runs.Add(new(_indices.Count / 3, node, bone));
    }

    /// <summary>The mesh, or null where it has no triangle.</summary>
    /// <param name="model">The model whose nodes the triangles were attributed to, if they were.</param>
    public CollisionMesh? ToMesh(Model? model = null) => _indices.Count == 0 ? null : new()
    {
        Positions = _positions.ToArray(),
        Indices = _indices.ToArray(),
        Runs = _runs.ToArray(),
        NodeNames = model?.NodeNames ?? [],
        NodeParents = Array.ConvertAll(model?.Nodes.ToArray() ?? [], node => node.Parent),
    };

    // The second test drops slivers, whose normal is only rounding error.
    private static bool HasArea(Vector3 first, Vector3 second)
    {
        var normal = PortableMath.Cross(first, second);
        var squared = PortableMath.Dot(normal, normal);
        return squared > LeastNormalSquared && squared > 1e-12f * PortableMath.Dot(first, first) * PortableMath.Dot(second, second);
    }
}
