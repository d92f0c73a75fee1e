using System.Globalization;

namespace Galley;

/// <summary>
/// Reads the built-in font's notation. Steps are parted by spaces, and each continues the stroke until <c>|</c> lifts the pen:
/// <c>x,y</c> is a line; <c>aX,Y,RX,RY,FROM,TO</c> an arc about a centre, in degrees; <c>cX,Y,X,Y,X,Y</c> a cubic curve;
/// <c>oX,Y</c> a dot; and <c>@CX,Y,SX,SY</c> the strokes of the character C, scaled and then moved.
/// </summary>
internal static class StrokePath
{
    // A dot as wide as a stroke looks lighter than the stroke, so it is drawn as a tiny ring.
    private const float DotRadius = 1.3f;

    public static List<PathPoint> Parse(string steps, Dictionary<char, List<PathPoint>> earlier)
    {
        var path = new List<PathPoint>();
        var next = PointKind.Start;
        foreach (var step in steps.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            switch (step[0], Numbers(step))
            {
                case ('|', _):
                    break;
                case ('@', [var x, var y, .. var scale]):
                    path.AddRange(Moved(earlier[step[1]], new(x, y), scale is [] ? Vector2.One : new(scale[0], scale[^1])));
                    break;
                case ('o', [var x, var y]):
                    AddArc(path, PointKind.Start, new(x, y), new(DotRadius), 0, 360);
                    break;
                case ('a', [var x, var y, var width, var height, var from, var to]):
                    AddArc(path, next, new(x, y), new(width, height), from, to);
                    break;
                case ('c', [var x1, var y1, var x2, var y2, var x, var y]):
                    AddCurve(path, new(x1, y1), new(x2, y2), new(x, y));
                    break;
                case (_, [var x, var y]):
                    path.Add(new(new(x, y), next));
                    break;
                default:
                    throw new FormatException($"'{step}' is not a step of a stroke.");
            }
            next = step[0] is '|' or '@' or 'o' ? PointKind.Start : PointKind.OnCurve;
        }
        return path;
    }

    public static List<PathPoint> Moved(List<PathPoint> path, Vector2 offset, Vector2 scale) =>
        path.ConvertAll(point => point with { Position = (point.Position * scale) + offset });

    /// <summary>Near enough for spacing: a curve counts by its ends and its middle.</summary>
    public static (Vector2 Least, Vector2 Most) Extent(List<PathPoint> path)
    {
        Vector2 least = new(float.MaxValue), most = new(float.MinValue);
        for (var at = 0; at < path.Count; at++)
        {
            var point = path[at].Position;
            if (path[at].Kind == PointKind.Cubic)
                point = (path[at - 1].Position + (3 * (point + path[++at].Position)) + path[at + 1].Position) / 8;
            (least, most) = (Vector2.Min(least, point), Vector2.Max(most, point));
        }
        return (least, most);
    }

    private static float[] Numbers(string step) => Array.ConvertAll(
        step[(step[0] switch { '@' => 2, '|' or 'a' or 'c' or 'o' => 1, _ => 0 })..].Split(',', StringSplitOptions.RemoveEmptyEntries),
        number => float.Parse(number, CultureInfo.InvariantCulture));

    private static void AddCurve(List<PathPoint> path, Vector2 first, Vector2 second, Vector2 end) =>
        path.AddRange(new(first, PointKind.Cubic), new(second, PointKind.Cubic), new(end, PointKind.OnCurve));

    // Split at each quarter of the circle, so that the arc's extremes are among its points.
    private static void AddArc(List<PathPoint> path, PointKind kind, Vector2 centre, Vector2 radii, double from, double to)
    {
        path.Add(new(At(from, 0), kind));
        while (from != to)
        {
            var end = to > from ? Math.Min(to, (Math.Floor(from / 90) + 1) * 90) : Math.Max(to, (Math.Ceiling(from / 90) - 1) * 90);
            var handle = 4.0 / 3 * double.TanPi((end - from) / 720);
            AddCurve(path, At(from, handle), At(end, -handle), At(end, 0));
            from = end;
        }

        Vector2 At(double degrees, double alongTangent)
        {
            var (sin, cos) = double.SinCosPi(degrees / 180);
            return centre + (radii * new Vector2((float)(cos - (sin * alongTangent)), (float)(sin + (cos * alongTangent))));
        }
    }
}
