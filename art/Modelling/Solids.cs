namespace Showcase.Art;

/// <summary>The solids that every model is built from, centred on the origin.</summary>
internal static class Solids
{
    private const float CosineOfSmoothBend = 0.82f;

    /// <summary>A box whose bevels blend the normals of its faces, so that they look round.</summary>
    public static Shape Box(float x, float y, float z, float bevel = 0.04f)
    {
        bevel = Min(bevel, Min(x, Min(y, z)) * 0.45f);
        var inner = (new Vector3(x, y, z) / 2) - new Vector3(bevel);
        Corner On(Vector3 octant, Vector3 face) => new((octant * inner) + (face * bevel), face);

        List<Corner> corners = [];
        Vector3[] axes = [Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ];
        for (var axis = 0; axis < 3; axis++)
            foreach (var a in new[] { axes[axis], -axes[axis] })
            {
                var (u, v) = (axes[(axis + 1) % 3], axes[(axis + 2) % 3]);
                corners.AddRange(Quad(On(a + u + v, a), On(a + u - v, a), On(a - u - v, a), On(a - u + v, a)));
                foreach (var b in new[] { u, -u })
                {
                    corners.AddRange(Quad(On(a + b + v, a), On(a + b - v, a), On(a + b - v, b), On(a + b + v, b)));
                    if (axis == 0) corners.AddRange(new[] { v, -v }.SelectMany(c => new[] { a, b, c }.Select(face => On(a + b + c, face))));
                }
            }
        return new(corners);
    }

    /// <summary>Spins an outline, given from the bottom up, round the Y axis. Bends of under 35° are smooth.</summary>
    public static Shape Lathe(int sides, params (float Radius, float Y)[] outline)
    {
        Vector2 Across(int span) =>
            Vector2.Normalize(new(outline[span + 1].Y - outline[span].Y, outline[span].Radius - outline[span + 1].Radius));

        Corner On(int span, int point, int side)
        {
            var (own, next) = (Across(span), Across(Math.Clamp(point == span ? span - 1 : point, 0, outline.Length - 2)));
            var normal = Vector2.Dot(own, next) > CosineOfSmoothBend ? Vector2.Normalize(own + next) : own;
            var (sin, cos) = SinCos(Tau * (side % sides) / sides);
            var (radius, y) = outline[point];
            return new(new(radius * sin, y, radius * cos), new(normal.X * sin, normal.Y, normal.X * cos));
        }

        return Shape.Grid(sides, outline.Length - 1, (side, span) =>
            new(Quad(On(span, span, side), On(span, span, side + 1), On(span, span + 1, side + 1), On(span, span + 1, side))));
    }

    public static Shape Cylinder(float radius, float height, float bevel = 0.02f, int sides = 20)
    {
        var top = height / 2;
        var flat = radius - bevel;
        return Lathe(sides, (0, -top), (flat, -top), (radius, bevel - top), (radius, top - bevel), (flat, top), (0, top));
    }

    public static Shape Cone(float radius, float height, int sides = 8) => Lathe(sides, (0, 0), (radius, 0), (0, height));

    public static Shape Ball(float radius, int sides = 16) => new(Lathe(sides, Arc(0, radius, PI, sides / 2)).Corners
        .Select(corner => corner with { Normal = Vector3.Normalize(corner.Position) }));

    public static Shape Torus(float radius, float thickness, int sides = 32) => Lathe(sides, Arc(radius, thickness, Tau, 12));

    /// <summary>A star that faces +Z, with a ridge along each of its five points.</summary>
    public static Shape Star(float radius, float depth)
    {
        Corner Tip(int i) => new(new Vector3(Sin(i * PI / 5), Cos(i * PI / 5), 0) * radius * (i % 2 == 0 ? 1 : 0.48f), Vector3.UnitZ);
        return Shape.Repeat(10, i => new([new(new(0, 0, depth), Vector3.UnitZ), Tip(i), Tip(i + 1)])).Rough(0);
    }

    private static (float, float)[] Arc(float centre, float radius, float angle, int steps) =>
        [.. Enumerable.Range(0, steps + 1).Select(i => (centre + (radius * Sin(angle * i / steps)), -radius * Cos(angle * i / steps)))];

    private static Corner[] Quad(Corner a, Corner b, Corner c, Corner d) => [a, b, c, a, c, d];
}
