using static Galley.PortableMath;

namespace Galley;

/// <summary>Grows a convex hull by its farthest outside point each time, so that stopping early gives a close, simpler shape.</summary>
internal sealed class QuickHull
{
    private const float Thickness = 0.01f, MaxTolerance = 1000;

    private readonly Vector3[] _points;
    private readonly float _tolerance;
    private readonly List<Face> _faces = [];

    private QuickHull(Vector3[] points)
    {
        _points = points;
        var box = RestPose.Around(points);
        _tolerance = 1e-6f * Dot(Vector3.Max(Vector3.Abs(box.Min), Vector3.Abs(box.Max)), Vector3.One);
    }

    /// <summary>Null where the points reach too far for a hull to be found.</summary>
    public static Vector3[]? Corners(Vector3[] points, int most)
    {
        // A point, a line and a plane are each thickened along one missing direction at a time.
        for (var attempt = 0; attempt < 6; attempt++)
        {
            var hull = new QuickHull(points);
            if (hull._tolerance > MaxTolerance) break;
            if (hull.Start() is not { } missing) return hull.Grow(most);
            var half = missing * MathF.Max(Thickness / 2, hull._tolerance * 32);
            points = [.. points.Select(point => point - half), .. points.Select(point => point + half)];
        }
        return null;
    }

    /// <summary>Three indices into a hull's corners for each triangle of its surface, anticlockwise from outside.</summary>
    public static int[] Faces(Vector3[] corners)
    {
        var hull = new QuickHull(corners);
        if (hull.Start() is null) hull.Grow(corners.Length);
        return [.. hull._faces.SelectMany(face => new[] { face.A, face.B, face.C })];
    }

    /// <summary>Makes the first tetrahedron, or returns a direction in which the points are flat.</summary>
    private Vector3? Start()
    {
        var least = MathF.Max(Thickness / 100, _tolerance * 8);
        var a = Farthest(point => Length(point - _points[0])).Index;
        var origin = _points[a];
        var (b, length) = Farthest(point => Length(point - origin));
        if (!(length > least)) return Vector3.UnitX;
        var along = Direction(_points[b] - origin);
        var (c, width) = Farthest(point => Length(Cross(along, point - origin)));
        if (!(width > least)) return Perpendicular(along);
        var normal = Direction(Cross(along, _points[c] - origin));
        var (d, height) = Farthest(point => MathF.Abs(Dot(normal, point - origin)));
        if (!(height > least)) return normal;

        if (Dot(normal, _points[d] - origin) > 0) (b, c) = (c, b);
        _faces.AddRange([FaceOf(a, b, c), FaceOf(b, a, d), FaceOf(c, b, d), FaceOf(a, c, d)]);
        Assign(Enumerable.Range(0, _points.Length));
        return null;
    }

    private Vector3[] Grow(int most)
    {
        for (var step = 0; step < most * 4 && CornerIndices().Count() < most; step++)
        {
            if (_faces.MaxBy(face => face.Reach) is not { Reach: > 0, Farthest: var apex }) break;
            var seen = _faces.FindAll(face => Height(face, apex) > _tolerance / 2);
            if (seen.Count == _faces.Count) break;
            var edges = seen.SelectMany(face => new[] { (face.A, face.B), (face.B, face.C), (face.C, face.A) }).ToList();
            _faces.RemoveAll(seen.Contains);
            foreach (var (from, to) in edges)
                if (!edges.Contains((to, from))) _faces.Add(FaceOf(from, to, apex));
            Assign(seen.SelectMany(face => face.Outside).Where(point => point != apex));
        }
        return [.. CornerIndices().Order().Select(index => _points[index])];
    }

    private IEnumerable<int> CornerIndices() => _faces.SelectMany(face => new[] { face.A, face.B, face.C }).Distinct();

    private void Assign(IEnumerable<int> points)
    {
        foreach (var point in points)
        {
            Face? owner = null;
            var reach = _tolerance;
            foreach (var face in _faces)
                if (Height(face, point) is var height && height > reach) (owner, reach) = (face, height);
            owner?.Outside.Add(point);
            if (reach > owner?.Reach) (owner.Farthest, owner.Reach) = (point, reach);
        }
    }

    private (int Index, float Distance) Farthest(Func<Vector3, float> distanceOf)
    {
        var best = (Index: 0, Distance: 0f);
        for (var index = 0; index < _points.Length; index++)
            if (distanceOf(_points[index]) is var distance && distance > best.Distance) best = (index, distance);
        return best;
    }

    private static float Length(Vector3 vector) => MathF.Sqrt(Dot(vector, vector));

    private float Height(Face face, int point) => Dot(face.Normal, _points[point] - _points[face.A]);

    // In double, as the edges of a long thin face are too nearly parallel for floats.
    private Face FaceOf(int a, int b, int c)
    {
        Vector3 origin = _points[a], u = _points[b], v = _points[c];
        return new(a, b, c, Direction(new(Minor(1, 2), Minor(2, 0), Minor(0, 1))));

        float Minor(int i, int j) => (float)((Edge(u, i) * Edge(v, j)) - (Edge(u, j) * Edge(v, i)));

        double Edge(Vector3 to, int axis) => (double)to[axis] - origin[axis];
    }

    private sealed class Face(int a, int b, int c, Vector3 normal)
    {
        public int A => a;

        public int B => b;

        public int C => c;

        public Vector3 Normal => normal;

        public List<int> Outside { get; } = [];

        public int Farthest { get; set; }

        public float Reach { get; set; }
    }
}
