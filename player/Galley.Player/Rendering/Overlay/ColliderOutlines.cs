namespace Galley.Player.Rendering;

/// <summary>Draws colliders as wires: orange for moving bodies, blue for sleeping ones and green for the rest.</summary>
internal sealed class ColliderOutlines(World world)
{
    private readonly DebugDraw _wires = new(world);
    private readonly Dictionary<ReadOnlyMemory<Vector3>, HashSet<(int From, int To)>> _hullEdges = [];
    private int _generation;

    public void Draw(Canvas canvas)
    {
        if (_generation != world.Assets.Generation) _hullEdges.Clear();
        _generation = world.Assets.Generation;
        _wires.ClearLines();
        foreach (var collider in world.All<Collider>())
        {
            if (collider.Link is null) continue;
            var place = collider.WorldTransform;
            Add(collider.ShapeAt(place.Scale), place, ColorOf(collider));
        }
        _wires.Draw(canvas);
    }

    private static Color ColorOf(Collider collider) => collider switch
    {
        { IsSleeping: true } => new(0.4f, 0.65f, 1),
        { IsSimulated: true } => new(1, 0.6f, 0.2f),
        _ => new(0.3f, 1, 0.5f),
    };

    // A hull keeps only its corners, 64 at most. Three of them lie on a face when no two others are on opposite sides.
    private static HashSet<(int, int)> FindEdges(ReadOnlySpan<Vector3> points)
    {
        var edges = new HashSet<(int, int)>();
        var normals = new Dictionary<(int, int), Vector3>();
        for (var a = 0; a < points.Length; a++)
            for (var b = a + 1; b < points.Length; b++)
                for (var c = b + 1; c < points.Length; c++)
                    Consider(points, a, b, c);
        return edges;

        void Consider(ReadOnlySpan<Vector3> all, int a, int b, int c)
        {
            var plane = Plane.CreateFromVertices(all[a], all[b], all[c]);
            if (!IsFace(all, plane)) return;
            // An edge joins two faces; a diagonal lies in only one.
            foreach (var pair in (ReadOnlySpan<(int, int)>)[(a, b), (b, c), (a, c)])
                if (!normals.TryAdd(pair, plane.Normal) && Math.Abs(Vector3.Dot(normals[pair], plane.Normal)) < 0.9999f) edges.Add(pair);
        }
    }

    private static bool IsFace(ReadOnlySpan<Vector3> points, Plane plane)
    {
        var (least, most) = (0f, 0f);
        foreach (var point in points)
            (least, most) = (Math.Min(least, Plane.DotCoordinate(plane, point)), Math.Max(most, Plane.DotCoordinate(plane, point)));
        return Math.Min(-least, most) < 1e-4f * (most - least);
    }

    private void Add(in CollisionShape shape, in Transform place, Color color)
    {
        var toWorld = (place with { Scale = shape.Extent }).ToMatrix();
        var points = shape.Points.Span;
        switch (shape.Kind)
        {
            case ShapeKind.Box: _wires.Box(place.Position, 2 * shape.Extent, place.Rotation, color); break;
            case ShapeKind.Sphere: _wires.Sphere(place.Position, shape.Extent.X, color); break;
            case ShapeKind.Capsule or ShapeKind.Cylinder: AddUpright(shape, toWorld, color); break;
            case ShapeKind.Hull:
                if (!_hullEdges.TryGetValue(shape.Points, out var edges)) _hullEdges.Add(shape.Points, edges = FindEdges(points));
                foreach (var (from, to) in edges) AddEdge(points[from], points[to], toWorld, color);
                break;
            case ShapeKind.Mesh:
                var indices = shape.Indices.Span;
                for (var i = 0; i < indices.Length; i++)
                    AddEdge(points[indices[i]], points[indices[i % 3 == 2 ? i - 2 : i + 1]], toWorld, color);
                break;
        }
    }

    private void AddEdge(Vector3 from, Vector3 to, in Matrix4x4 toWorld, Color color) =>
        _wires.Line(Vector3.Transform(from, toWorld), Vector3.Transform(to, toWorld), color);

    private void AddUpright(in CollisionShape shape, in Matrix4x4 toWorld, Color color)
    {
        var (center, right, up, back) = (toWorld.Translation, toWorld.X.AsVector3(), toWorld.Y.AsVector3(), toWorld.Z.AsVector3());
        var cap = shape.Kind == ShapeKind.Capsule ? up * (shape.Extent.X / shape.Extent.Y) : default;
        for (var end = -1; end <= 1; end += 2)
        {
            var middle = center + (end * (up - cap));
            _wires.Circle(middle, right, back, color);
            foreach (var side in (ReadOnlySpan<Vector3>)[right, back])
            {
                _wires.Line(center + (end * side) + up - cap, center + (end * side) - up + cap, color);
                if (cap != default) _wires.Circle(middle, side, end * cap, color, halves: 1);
            }
        }
    }
}
