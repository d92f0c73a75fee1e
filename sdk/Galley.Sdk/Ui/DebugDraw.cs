namespace Galley;

/// <summary>Messages on the screen and lines in the world, for finding out what a game does. They are no part of its state.</summary>
public sealed class DebugDraw
{
    private const int MostMessages = 24, MostLines = 65536, CircleSteps = 24;
    private const float MessageSize = 18;

    private static readonly Color Yellow = new(1, 0.9f, 0.3f);

    private readonly World _world;
    private readonly List<(string Text, string? Key, Color Color, long LastTick)> _messages = [];
    private readonly List<(Vector3 From, Vector3 To, Color Color, long LastTick)> _lines = [];

    internal DebugDraw(World world) => _world = world;

    /// <summary>Shows a message for so many seconds. One with a <paramref name="key"/> replaces the last with that key.</summary>
    public void Print(string text, float seconds = 3, Color? color = null, string? key = null)
    {
        var message = (text, key, color ?? Yellow, LastTickAfter(seconds));
        for (var i = 0; key is not null && i < _messages.Count; i++)
        {
            if (_messages[i].Key != key) continue;
            _messages[i] = message;
            return;
        }
        if (_messages.Count == MostMessages) _messages.RemoveAt(0);
        _messages.Add(message);
    }

    /// <summary>Shows a line in the world for so many seconds. Zero is this tick only.</summary>
    public void Line(Vector3 from, Vector3 to, Color? color = null, float seconds = 0)
    {
        if (_lines.Count < MostLines) _lines.Add((from, to, color ?? Yellow, LastTickAfter(seconds)));
    }

    /// <summary>Shows the edges of a box whose full size is given in metres.</summary>
    public void Box(Vector3 center, Vector3 size, Quaternion? rotation = null, Color? color = null, float seconds = 0)
    {
        for (var corner = 0; corner < 8; corner++)
            for (var axis = 1; axis < 8; axis *= 2)
                if ((corner & axis) == 0) Line(Corner(corner), Corner(corner | axis), color, seconds);

        Vector3 Corner(int bits) => center
            + Vector3.Transform(size * (new Vector3(bits & 1, (bits >> 1) & 1, bits >> 2) - new Vector3(0.5f)),
                rotation ?? Quaternion.Identity);
    }

    /// <summary>Shows a sphere as three circles.</summary>
    public void Sphere(Vector3 center, float radius, Color? color = null, float seconds = 0)
    {
        Circle(center, radius * Vector3.UnitX, radius * Vector3.UnitY, color, seconds);
        Circle(center, radius * Vector3.UnitY, radius * Vector3.UnitZ, color, seconds);
        Circle(center, radius * Vector3.UnitZ, radius * Vector3.UnitX, color, seconds);
    }

    internal void Circle(Vector3 center, Vector3 across, Vector3 up, Color? color, float seconds = 0, int halves = 2)
    {
        for (var step = 0; step < CircleSteps / 2 * halves; step++) Line(Point(step), Point(step + 1), color, seconds);

        Vector3 Point(int step) => center + (across * float.CosPi(2f * step / CircleSteps)) + (up * float.SinPi(2f * step / CircleSteps));
    }

    internal void DropExpired()
    {
        for (var i = _messages.Count - 1; i >= 0; i--)
            if (_messages[i].LastTick < _world.TickCount) _messages.RemoveAt(i);
        var kept = 0;
        for (var i = 0; i < _lines.Count; i++)
            if (_lines[i].LastTick >= _world.TickCount) _lines[kept++] = _lines[i];
        _lines.RemoveRange(kept, _lines.Count - kept);
    }

    internal void ClearLines() => _lines.Clear();

    internal void Draw(Canvas canvas)
    {
        foreach (var (from, to, color, _) in _lines) canvas.DrawWorldLine(from, to, color, 1.5f);
        var at = new Vector2(16, canvas.Area.Size.Y / 6);
        foreach (var (text, _, color, _) in _messages)
        {
            var style = new TextStyle { FontSize = MessageSize, Color = color, Outline = Color.Black, WrapWidth = canvas.Area.Size.X / 2 };
            canvas.DrawText(text, at, style);
            at.Y += canvas.MeasureText(text, style).Y;
        }
    }

    private long LastTickAfter(float seconds) =>
        _world.TickCount + (long)Math.Clamp(Math.Round((double)seconds * _world.Settings.TickRate) - 1, 0, int.MaxValue);
}
