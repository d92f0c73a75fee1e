namespace Galley;

/// <summary>Puts simple shapes together from squares, discs and surfaces turned about the Y axis.</summary>
internal sealed class ShapeBuilder
{
    private const int Segments = 32;

    private readonly List<Vector3> _positions = [], _normals = [];
    private readonly List<Vector2> _uvs = [];
    private readonly List<int> _indices = [];

    /// <summary>
    /// The point of the unit circle after so many half turns, in double so that every platform rounds to the same floats.
    /// </summary>
    public static Vector2 OnCircle(double halfTurns) => new((float)double.SinPi(halfTurns) + 0f, (float)double.CosPi(halfTurns) + 0f);

    /// <summary>A one-metre square that shows the whole texture, with the image's top towards <paramref name="up"/>.</summary>
    public ShapeBuilder Square(Vector3 center, Vector3 normal, Vector3 up)
    {
        var right = PortableMath.Cross(up, normal);
        var first = _positions.Count;
        foreach (var uv in (ReadOnlySpan<Vector2>)[new(0, 0), new(0, 1), new(1, 1), new(1, 0)])
            Add(center + (right * (uv.X - 0.5f)) + (up * (0.5f - uv.Y)), normal, uv);
        _indices.AddRange([first, first + 1, first + 2, first, first + 2, first + 3]);
        return this;
    }

    /// <summary>A one-metre disc at a height, facing away from the origin.</summary>
    public ShapeBuilder Disc(float height)
    {
        var side = MathF.Sign(height);
        var center = _positions.Count;
        Add(new(0, height, 0), new(0, side, 0), new(0.5f));
        for (var segment = 0; segment < Segments; segment++)
        {
            var rim = OnCircle(2.0 * side * segment / Segments) / 2;
            Add(new(rim.X, height, rim.Y), new(0, side, 0), new(0.5f + rim.X, 0.5f + (side * rim.Y)));
            _indices.AddRange([center, center + 1 + segment, center + 1 + ((segment + 1) % Segments)]);
        }
        return this;
    }

    /// <summary>
    /// Turns an outline, given from the top down as (radius, height) points and normals. The seam is at the back, towards -Z.
    /// </summary>
    public ShapeBuilder Turned(IReadOnlyList<(Vector2 Point, Vector2 Normal, float V)> outline)
    {
        for (var ring = 0; ring < outline.Count; ring++)
        {
            var (point, normal, v) = outline[ring];
            for (var segment = 0; segment <= Segments; segment++)
            {
                var outward = OnCircle((2.0 * segment / Segments) - 1);
                var here = _positions.Count;
                Add(Spin(point, outward), Spin(normal, outward), new((float)segment / Segments, v));
                if (ring == 0 || segment == 0) continue;
                var above = here - Segments - 1;
                if (point.X > 0) _indices.AddRange([above - 1, here - 1, here]);
                if (outline[ring - 1].Point.X > 0) _indices.AddRange([above - 1, here, above]);
            }
        }
        return this;
    }

    public Model ToModel()
    {
        var triangles = SingleMeshModel.Triangles([.. _positions], [.. _indices], [.. _normals], [.. _uvs]);
        Tangents.FillIn(triangles, uvSet: 0);
        return SingleMeshModel.Of(triangles, new());
    }

    private static Vector3 Spin(Vector2 point, Vector2 outward) => new(outward.X * point.X, point.Y, outward.Y * point.X);

    private void Add(Vector3 position, Vector3 normal, Vector2 uv)
    {
        _positions.Add(position);
        _normals.Add(normal);
        _uvs.Add(uv);
    }
}
