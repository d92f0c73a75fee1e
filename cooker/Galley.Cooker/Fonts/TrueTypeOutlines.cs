namespace Galley.Cooker.Fonts;

/// <summary>Reads the 'glyf' table's quadratic outlines, simple and composite. Hinting is ignored.</summary>
internal sealed class TrueTypeOutlines(FontFile file)
{
    private const int DeepestComposite = 16;
    private const int HeadLocationFormatAt = 50;

    // A glyph starts with its number of contours and its bounds.
    private const int GlyphHeaderSize = 10;

    private readonly FontTable _glyphs = file.Require("glyf");
    private readonly FontTable _locations = file.Require("loca");
    private readonly bool _longLocations = file.Require("head").U16(HeadLocationFormatAt) != 0;

    [Flags]
    private enum PointFlags : byte { OnCurve = 1, ShortX = 2, ShortY = 4, Repeats = 8, SameOrPositiveX = 16, SameOrPositiveY = 32 }

    [Flags]
    private enum PartFlags { WordArguments = 1, HasOffset = 2, Scale = 8, MoreParts = 32, ScaleXY = 64, Matrix = 128, ScaledOffset = 0x800 }

    public List<PathPoint> Read(int glyph)
    {
        var points = ReadPoints(glyph, 0);
        var outline = new List<PathPoint>();
        for (int start = 0, end = 0; end < points.Count; end++)
        {
            if (!points[end].EndsContour) continue;
            if (end > start) AddContour(points[start..(end + 1)], outline);
            start = end + 1;
        }
        return outline;
    }

    private void AddContour(List<Point> contour, List<PathPoint> outline)
    {
        var first = contour.FindIndex(point => point.OnCurve);
        var start = first >= 0 ? contour[first].Position : (contour[0].Position + contour[^1].Position) / 2;
        file.AddPoint(outline, start, PointKind.Start);
        for (var at = first + 1; at < contour.Count + Math.Max(first, 0); at++)
        {
            var point = contour[at % contour.Count];
            file.AddPoint(outline, point.Position, point.OnCurve ? PointKind.OnCurve : PointKind.Quadratic);
        }
        file.AddPoint(outline, start, PointKind.OnCurve);
    }

    private List<Point> ReadPoints(int glyph, int depth)
    {
        if (depth > DeepestComposite) throw _glyphs.Damaged("a glyph is made of itself");
        var length = Location(glyph + 1) - Location(glyph);
        if (length == 0) return [];
        var data = _glyphs.Part(Location(glyph), length);
        var points = data.I16(0) switch { < 0 => ReadComposite(data, depth), 0 => [], var contours => ReadSimple(data, contours) };
        file.Spend(16 + points.Count);
        return points;
    }

    private long Location(int glyph) => _longLocations ? _locations.U32(4 * glyph) : 2 * _locations.U16(2 * glyph);

    private List<Point> ReadSimple(FontTable data, int contours)
    {
        file.Spend(contours);
        var flags = new PointFlags[LastPointOf(contours - 1) + 1];
        var hintLengthAt = GlyphHeaderSize + (2 * contours);
        var at = hintLengthAt + 2 + data.U16(hintLengthAt);
        for (var filled = 0; filled < flags.Length;)
        {
            var flag = (PointFlags)data.U8(at++);
            for (var copies = flag.HasFlag(PointFlags.Repeats) ? data.U8(at++) + 1 : 1; copies > 0 && filled < flags.Length; copies--)
                flags[filled++] = flag;
        }

        var xs = ReadAxis(PointFlags.ShortX, PointFlags.SameOrPositiveX);
        var ys = ReadAxis(PointFlags.ShortY, PointFlags.SameOrPositiveY);
        List<Point> points = [.. flags.Select((flag, index) => new Point(new(xs[index], ys[index]), flag.HasFlag(PointFlags.OnCurve)))];
        for (var contour = 0; contour < contours; contour++)
        {
            var end = LastPointOf(contour);
            if (end >= points.Count) throw data.Damaged("contours are out of order");
            points[end] = points[end] with { EndsContour = true };
        }
        return points;

        int LastPointOf(int contour) => data.U16(GlyphHeaderSize + (2 * contour));

        int[] ReadAxis(PointFlags isShort, PointFlags sameOrPositive)
        {
            var value = 0;
            return Array.ConvertAll(flags, flag => value += ReadStep(flag.HasFlag(isShort), flag.HasFlag(sameOrPositive)));
        }

        int ReadStep(bool isShort, bool sameOrPositive) => (isShort, sameOrPositive) switch
        {
            (true, true) => data.U8(at++),
            (true, false) => -data.U8(at++),
            (false, true) => 0,
            (false, false) => data.NextI16(ref at),
        };
    }

    private List<Point> ReadComposite(FontTable data, int depth)
    {
        List<Point> points = [];
        var at = GlyphHeaderSize;
        for (var flags = PartFlags.MoreParts; flags.HasFlag(PartFlags.MoreParts);)
        {
            file.Spend(16);
            flags = (PartFlags)Word();
            var part = ReadPoints((ushort)Word(), depth + 1);
            var (first, second) = (Argument(flags), Argument(flags));
            Vector2 xAxis = Vector2.UnitX, yAxis = Vector2.UnitY, offset = new(first, second);
            if (flags.HasFlag(PartFlags.Scale)) xAxis.X = yAxis.Y = Fraction();
            else if (flags.HasFlag(PartFlags.ScaleXY)) (xAxis.X, yAxis.Y) = (Fraction(), Fraction());
            else if (flags.HasFlag(PartFlags.Matrix)) (xAxis, yAxis) = (new(Fraction(), Fraction()), new(Fraction(), Fraction()));

            if (!flags.HasFlag(PartFlags.HasOffset))
            {
                if (first >= points.Count || second >= part.Count) throw data.Damaged("a glyph's parts meet at a missing point");
                offset = points[first].Position - Turn(part[second].Position);
            }
            else if (flags.HasFlag(PartFlags.ScaledOffset))
            {
                offset = Turn(offset);
            }
            foreach (var point in part) points.Add(point with { Position = Turn(point.Position) + offset });
            if (points.Count > ushort.MaxValue) throw data.Damaged("a glyph has too many points");

            // Vector2.Transform may fuse its multiplications, which would cook other bytes on other processors.
            Vector2 Turn(Vector2 position) => (xAxis * position.X) + (yAxis * position.Y);
        }
        return points;

        short Word() => data.NextI16(ref at);

        float Fraction() => Word() / 16384f;

        int Argument(PartFlags flags) => (flags.HasFlag(PartFlags.WordArguments), flags.HasFlag(PartFlags.HasOffset)) switch
        {
            (true, true) => Word(),
            (true, false) => (ushort)Word(),
            (false, true) => (sbyte)data.U8(at++),
            (false, false) => data.U8(at++),
        };
    }

    private readonly record struct Point(Vector2 Position, bool OnCurve, bool EndsContour = false);
}
