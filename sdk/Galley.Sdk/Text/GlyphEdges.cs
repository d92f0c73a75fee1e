using System.Runtime.InteropServices;

namespace Galley;

internal readonly record struct Edge(Vector2 From, Vector2 To)
{
    /// <summary>+1 or -1, by direction, if the edge crosses the horizontal line at <paramref name="y"/>; else 0.</summary>
    public int Crossing(float y) => (To.Y > y ? 1 : 0) - (From.Y > y ? 1 : 0);

    public float XAt(float y) => From.X + ((To.X - From.X) * (y - From.Y) / (To.Y - From.Y));
}

/// <summary>A glyph's outline as straight edges, in pixels from the pen with y down.</summary>
internal sealed class GlyphEdges
{
    private const float Tolerance = 0.02f;
    private const float SideStep = 0.004f;

    // Finding buried edges is quadratic. Outlines beyond this keep theirs, which shows only as faint seams.
    private const int MostEdgesToUnite = 4096;

    private readonly List<Edge> _all = [];
    private readonly List<Edge> _boundary = [];
    private readonly List<float> _cuts = [];

    public ReadOnlySpan<Edge> All => CollectionsMarshal.AsSpan(_all);

    public void Flatten(Font font, int glyph, float pixelsPerEm)
    {
        _all.Clear();
        var entry = font.Glyphs.Span[glyph];
        var points = font.Points.Span.Slice(entry.FirstPoint, entry.PointCount);
        var kinds = font.PointKinds.Span.Slice(entry.FirstPoint, entry.PointCount);
        var scale = new Vector2(pixelsPerEm, -pixelsPerEm) / Font.UnitsPerEm;
        var pen = Vector2.Zero;
        for (var at = 0; at < points.Length; at++)
        {
            var point = Place(points[at]);
            if (kinds[at] == PointKind.Quadratic && at + 1 < points.Length)
            {
                var end = kinds[at + 1] == PointKind.Quadratic ? (point + Place(points[at + 1])) / 2 : Place(points[at + 1]);
                pen = AddCurve(pen, (pen + (2 * point)) / 3, (end + (2 * point)) / 3, end);
            }
            else if (kinds[at] == PointKind.Cubic && at + 2 < points.Length)
            {
                pen = AddCurve(pen, point, Place(points[++at]), Place(points[++at]));
            }
            else
            {
                if (kinds[at] != PointKind.Start) AddLine(pen, point);
                pen = point;
            }
        }

        Vector2 Place(OutlinePoint point) => new Vector2(point.X, point.Y) * scale;
    }

    /// <summary>The parts of edges with ink on one side only. Where contours overlap, the rest lie buried inside the shape.</summary>
    public ReadOnlySpan<Edge> Boundary()
    {
        if (_all.Count > MostEdgesToUnite) return All;
        _boundary.Clear();
        var pieces = 0;
        foreach (var edge in All)
        {
            FindCuts(edge);
            if ((pieces += _cuts.Count) > 4 * MostEdgesToUnite) return All;
            var along = Vector2.Normalize(edge.To - edge.From);
            var side = new Vector2(-along.Y, along.X) * SideStep;
            var from = edge.From;
            foreach (var cut in _cuts)
            {
                var to = Vector2.Lerp(edge.From, edge.To, cut);
                var middle = (from + to) / 2;
                if (Vector2.Distance(from, to) > SideStep && IsInk(middle + side) != IsInk(middle - side)) _boundary.Add(new(from, to));
                from = to;
            }
        }
        return CollectionsMarshal.AsSpan(_boundary);
    }

    private static float Cross(Vector2 a, Vector2 b) => (a.X * b.Y) - (a.Y * b.X);

    private void FindCuts(Edge edge)
    {
        _cuts.Clear();
        _cuts.Add(1);
        var along = edge.To - edge.From;
        foreach (var other in All)
        {
            Vector2 across = other.To - other.From, between = other.From - edge.From;
            var slant = Cross(along, across);
            if (slant == 0) continue;
            var cut = Cross(between, across) / slant;
            if (cut is > 1e-4f and < 0.9999f && Cross(between, along) / slant is >= -1e-4f and <= 1.0001f) _cuts.Add(cut);
        }
        _cuts.Sort();
    }

    private bool IsInk(Vector2 point)
    {
        var winding = 0;
        foreach (var edge in All)
            if (edge.Crossing(point.Y) is not 0 and var turn && edge.XAt(point.Y) < point.X) winding += turn;
        return winding != 0;
    }

    private void AddLine(Vector2 from, Vector2 to)
    {
        if (from != to) _all.Add(new(from, to));
    }

    private Vector2 AddCurve(Vector2 start, Vector2 first, Vector2 second, Vector2 end)
    {
        var bend = Math.Max((start - (2 * first) + second).Length(), (first - (2 * second) + end).Length());
        var steps = Math.Clamp((int)MathF.Ceiling(MathF.Sqrt(0.75f * bend / Tolerance)), 1, 32);
        var from = start;
        for (var step = 1; step <= steps; step++)
        {
            float t = (float)step / steps, u = 1 - t;
            var to = (u * u * u * start) + (3 * u * u * t * first) + (3 * u * t * t * second) + (t * t * t * end);
            AddLine(from, to);
            from = to;
        }
        return end;
    }
}
