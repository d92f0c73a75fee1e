using System.Diagnostics;
using System.Globalization;

namespace Galley.Player.Rendering;

/// <summary>What F3 shows: the time of recent frames, what they drew, and every collider's outline.</summary>
internal sealed class StatisticsOverlay(World world, FrameStatistics statistics)
{
    private const string Headings =
        "Frame\nSlowest\nDraw calls\nTriangles\nMeshes in view\nParticles\nLights\nActors\nColliders\nSounds\nHeap";
    private const float Width = 260, Margin = 12, GraphHeight = 40, GraphMilliseconds = 50, BarWidth = 2;

    private static readonly TextStyle Style = new() { FontSize = 16, Outline = Color.Clear };

    private readonly ColliderOutlines _outlines = new(world);
    private readonly float[] _milliseconds = new float[(int)((Width - (2 * Margin)) / BarWidth)];
    private long _lastFrame = Stopwatch.GetTimestamp();
    private int _frames;

    public void Draw(Canvas canvas)
    {
        var now = Stopwatch.GetTimestamp();
        _milliseconds[_frames++ % _milliseconds.Length] = (float)Stopwatch.GetElapsedTime(_lastFrame, now).TotalMilliseconds;
        _lastFrame = now;
        _outlines.Draw(canvas);

        var height = canvas.MeasureText(Headings, Style).Y + GraphHeight + (3 * Margin);
        var panel = new Rect(canvas.Area.Size.X - Width - Margin, Margin, Width, height);
        var inside = panel.Shrunk(new(Margin));
        Span<char> numbers = stackalloc char[512];
        canvas.FillRect(panel, new(0.03f, 0.04f, 0.06f, 0.85f), 8);
        canvas.DrawText(Headings, inside.Position, Style with { Color = new(0.7f, 0.75f, 0.82f) });
        canvas.DrawText(numbers[..WriteNumbers(numbers)], inside.At(Anchor.TopRight), Style with { Anchor = Anchor.TopRight });
        DrawGraph(canvas, inside.At(Anchor.BottomLeft));
    }

    private int WriteNumbers(Span<char> text)
    {
        var sum = 0f;
        var slowest = 0f;
        foreach (var frame in _milliseconds)
        {
            sum += frame;
            slowest = Math.Max(slowest, frame);
        }
        ReadOnlySpan<(double Number, string Format)> rows =
        [
            (sum / Math.Min(_frames, _milliseconds.Length), "0.0 ms"),
            (slowest, "0.0 ms"),
            (statistics.Total.DrawCalls, "N0"),
            (statistics.Total.Triangles, "N0"),
            (statistics.MeshesInView, "N0"),
            (statistics.Particles, "N0"),
            (statistics.Lights, "N0"),
            (world.All<Actor>().Count, "N0"),
            (world.All<Collider>().Count, "N0"),
            (world.Systems.Find<AudioSystem>()?.Scene.Voices.Count ?? 0, "N0"),
            (GC.GetTotalMemory(forceFullCollection: false) / 1e6, "0.0 MB"),
        ];
        var length = 0;
        foreach (var (number, format) in rows)
        {
            number.TryFormat(text[length..], out var written, format, CultureInfo.InvariantCulture);
            text[length + written] = '\n';
            length += written + 1;
        }
        return length - 1;
    }

    private void DrawGraph(Canvas canvas, Vector2 origin)
    {
        for (var bar = 0; bar < _milliseconds.Length; bar++)
        {
            var frame = _milliseconds[(_frames + bar) % _milliseconds.Length];
            var size = new Vector2(BarWidth, Math.Min(frame / GraphMilliseconds, 1) * GraphHeight);
            canvas.FillRect(Rect.Around(origin + new Vector2(BarWidth * bar, 0), size, Anchor.BottomLeft), BarColor(frame));
        }
    }

    // Green keeps up with 60 frames a second and amber with 30, each with a little slack.
    private static Color BarColor(float milliseconds) => milliseconds switch
    {
        < 18 => new(0.3f, 0.8f, 0.45f),
        < 35 => new(1, 0.8f, 0.25f),
        _ => new(1, 0.35f, 0.3f),
    };
}
