using System.Runtime.InteropServices;

namespace Galley;

/// <summary>One byte a pixel, rows from the top: 127.5 on the outline, 255 a full spread inside it and 0 a full spread outside.</summary>
internal readonly ref struct GlyphBitmap
{
    public ReadOnlySpan<byte> Pixels { get; init; }

    /// <summary>0 for a glyph with no ink.</summary>
    public int Width { get; init; }

    public int Height { get; init; }

    /// <summary>From the pen to the bitmap's top left corner, in ems with y down.</summary>
    public Vector2 Offset { get; init; }

    /// <summary>In ems.</summary>
    public Vector2 Size { get; init; }
}

/// <summary>Makes signed-distance bitmaps for an atlas. Its buffers are reused, so a bitmap lasts until the next call.</summary>
/// <param name="pixelsPerEm">The bitmaps' resolution. A glyph is at most 18 ems across, and usually under one.</param>
/// <param name="spread">How many pixels the distances reach on each side of the outline; also the bitmap's margin.</param>
internal sealed class GlyphRasterizer(int pixelsPerEm = 64, int spread = 8)
{
    private readonly GlyphEdges _edges = new();
    private readonly List<float> _squaredDistances = [];
    private readonly List<int> _turns = [];
    private readonly List<byte> _pixels = [];

    public GlyphBitmap Rasterize(Font font, int glyph)
    {
        _edges.Flatten(font, glyph, pixelsPerEm);
        if (_edges.All.IsEmpty) return default;
        var radius = font.PenRadius * pixelsPerEm;
        var filled = font.PenRadius == 0;
        var grid = Grid.Around(_edges.All, radius + spread);

        var squared = Reset(_squaredDistances, grid, float.MaxValue);
        foreach (var edge in filled ? _edges.Boundary() : _edges.All) MeasureDistances(edge, radius + spread, grid, squared);
        var turns = Reset(_turns, grid, 0);
        foreach (var edge in filled ? _edges.All : []) CountCrossings(edge, grid, turns);

        var pixels = Reset<byte>(_pixels, grid, 0);
        for (int at = 0, winding = 0; at < pixels.Length; at++)
        {
            winding += turns[at];
            var depth = winding != 0 ? MathF.Sqrt(squared[at]) : radius - MathF.Sqrt(squared[at]);
            pixels[at] = (byte)Math.Clamp(128 + (127.5f * depth / spread), 0, 255);
        }
        return new()
        {
            Pixels = pixels,
            Width = grid.Width,
            Height = grid.Height,
            Offset = grid.Corner / pixelsPerEm,
            Size = new Vector2(grid.Width, grid.Height) / pixelsPerEm,
        };
    }

    private static Span<T> Reset<T>(List<T> buffer, Grid grid, T value)
    {
        CollectionsMarshal.SetCount(buffer, grid.Width * grid.Height);
        var span = CollectionsMarshal.AsSpan(buffer);
        span.Fill(value);
        return span;
    }

    private static void MeasureDistances(Edge edge, float reach, Grid grid, Span<float> squared)
    {
        var (left, top) = grid.PixelAt(Vector2.Min(edge.From, edge.To) - new Vector2(reach));
        var (right, bottom) = grid.PixelAt(Vector2.Max(edge.From, edge.To) + new Vector2(reach));
        var along = edge.To - edge.From;
        var toFraction = along / Math.Max(along.LengthSquared(), 1e-12f);
        for (var y = top; y <= bottom; y++)
        {
            var row = squared.Slice(y * grid.Width, grid.Width);
            for (var x = left; x <= right; x++)
            {
                var offset = grid.CentreOf(x, y) - edge.From;
                var away = offset - (along * Math.Clamp(Vector2.Dot(offset, toFraction), 0, 1));
                if (away.LengthSquared() < row[x]) row[x] = away.LengthSquared();
            }
        }
    }

    // Marks the first pixel past each crossing, so that a running sum gives every pixel's winding number.
    private static void CountCrossings(Edge edge, Grid grid, Span<int> turns)
    {
        var bottom = grid.PixelAt(Vector2.Max(edge.From, edge.To)).Y;
        for (var y = grid.PixelAt(Vector2.Min(edge.From, edge.To)).Y; y <= bottom; y++)
        {
            var height = grid.CentreOf(0, y).Y;
            if (edge.Crossing(height) is not 0 and var turn)
                turns[(y * grid.Width) + grid.PixelAt(new(edge.XAt(height) + 0.5f, height)).X] += turn;
        }
    }

    private readonly record struct Grid(Vector2 Corner, int Width, int Height)
    {
        public static Grid Around(ReadOnlySpan<Edge> edges, float margin)
        {
            Vector2 least = edges[0].From, most = least;
            foreach (var (from, to) in edges)
                (least, most) = (Vector2.Min(least, Vector2.Min(from, to)), Vector2.Max(most, Vector2.Max(from, to)));
            var corner = new Vector2(MathF.Floor(least.X - margin), MathF.Floor(least.Y - margin));
            return new(corner, (int)MathF.Ceiling(most.X + margin - corner.X), (int)MathF.Ceiling(most.Y + margin - corner.Y));
        }

        public Vector2 CentreOf(int x, int y) => Corner + new Vector2(x + 0.5f, y + 0.5f);

        public (int X, int Y) PixelAt(Vector2 point) =>
            (Math.Clamp((int)(point.X - Corner.X), 0, Width - 1), Math.Clamp((int)(point.Y - Corner.Y), 0, Height - 1));
    }
}
