using System.Runtime.InteropServices;

namespace Galley;

/// <summary>Draws over the game, in units from the top left. The window is at least 1280 by 720 units, whatever its pixels.</summary>
public sealed class Canvas
{
    private const float LeastWidth = 1280, LeastHeight = 720;

    private readonly AssetLibrary _assets;
    private readonly AssetSlot _defaultFont;
    private readonly TextLayout _layout = new();
    private readonly List<CanvasShape> _shapes = [];
    private readonly List<char> _characters = [];
    private Matrix4x4 _toClip;

    internal Canvas(AssetLibrary assets) => (_assets, _defaultFont) = (assets, assets.SlotOf(BuiltInFont.Id, typeof(Font)));

    /// <summary>The whole window.</summary>
    public Rect Area { get; private set; }

    /// <summary>Multiplies the alpha of whatever is drawn next. It is 1 when a drawer starts.</summary>
    public float Opacity { get; set; } = 1;

    internal ReadOnlySpan<CanvasShape> Shapes => CollectionsMarshal.AsSpan(_shapes);

    /// <summary>Fills a rectangle.</summary>
    public void FillRect(Rect area, Color color, float cornerRadius = 0) => Add(new(area, color) { CornerRadius = cornerRadius });

    /// <summary>Draws a border just inside a rectangle.</summary>
    public void DrawRect(Rect area, Color color, float thickness = 2, float cornerRadius = 0)
    {
        if (thickness > 0) Add(new(area, color) { CornerRadius = cornerRadius, Thickness = thickness });
    }

    /// <summary>Fills a circle.</summary>
    public void FillCircle(Vector2 center, float radius, Color color) => FillRect(Rect.Around(center, new(2 * radius)), color, radius);

    /// <summary>Draws a ring just inside a circle.</summary>
    public void DrawCircle(Vector2 center, float radius, Color color, float thickness = 2) =>
        DrawRect(Rect.Around(center, new(2 * radius)), color, thickness, radius);

    /// <summary>Draws a line with round ends.</summary>
    public void DrawLine(Vector2 from, Vector2 to, Color color, float thickness = 2) =>
        Add(new(Rect.Around((from + to) / 2, new(Vector2.Distance(from, to) + thickness, thickness)), color)
        {
            CornerRadius = thickness / 2,
            Turn = MathF.Atan2(to.Y - from.Y, to.X - from.X),
        });

    /// <summary>Draws a texture, stretched over a rectangle.</summary>
    /// <param name="texture">For a property, give its <see cref="Asset{T}.Value"/>.</param>
    /// <param name="area">Where.</param>
    /// <param name="tint">Multiplies its colours.</param>
    /// <param name="region">The part to draw, from (0, 0) at its top left to (1, 1). By default, all of it.</param>
    /// <param name="rotation">Degrees, clockwise about its middle.</param>
    /// <param name="cornerRadius">Rounds its corners.</param>
    public void DrawTexture(
        Texture texture, Rect area, Color? tint = null, Rect? region = null, float rotation = 0, float cornerRadius = 0) =>
        Add(new(area, tint ?? Color.White)
        {
            Texture = texture ?? throw new ArgumentNullException(nameof(texture)),
            Region = region ?? new(0, 0, 1, 1),
            Turn = float.DegreesToRadians(rotation),
            CornerRadius = cornerRadius,
        });

    /// <summary>Draws text, which may have several lines.</summary>
    public void DrawText(ReadOnlySpan<char> text, Vector2 position, TextStyle? style = null)
    {
        var look = style ?? new();
        if (text.IsEmpty || !(look.FontSize > 0)) return;
        _characters.AddRange(text);
        var characters = (_characters.Count - text.Length).._characters.Count;
        Add(new(new(position, default), look.Color) { Font = FontOf(look), Style = look, Characters = characters });
    }

    /// <summary>The width and height that <see cref="DrawText"/> would fill.</summary>
    public Vector2 MeasureText(ReadOnlySpan<char> text, TextStyle? style = null)
    {
        var look = style ?? new();
        return look.FontSize > 0 ? _layout.Arrange(FontOf(look), text, 0, look.WrapWidth / look.FontSize) * look.FontSize : default;
    }

    /// <summary>Where a point of the world is on the canvas, or null if it is behind the camera.</summary>
    public Vector2? Project(Vector3 point) => ToClip(point) is { W: > 0 } clip && clip.Z >= -clip.W ? FromClip(clip) : null;

    /// <summary>Draws a line between two points of the world, over whatever is in front of it.</summary>
    public void DrawWorldLine(Vector3 from, Vector3 to, Color color, float thickness = 2)
    {
        var (start, end) = (ToClip(from), ToClip(to));
        var (enter, leave) = (0f, 1f);
        foreach (var side in (ReadOnlySpan<Vector4>)[new(0, 0, 1, 1), new(1, 0, 0, 1), new(-1, 0, 0, 1), new(0, 1, 0, 1), new(0, -1, 0, 1)])
        {
            var (first, last) = (Vector4.Dot(start, side), Vector4.Dot(end, side));
            if (first < 0 && last < 0) return;
            if (first < 0) enter = Math.Max(enter, first / (first - last));
            if (last < 0) leave = Math.Min(leave, first / (first - last));
        }
        if (enter < leave) DrawLine(FromClip(Vector4.Lerp(start, end, enter)), FromClip(Vector4.Lerp(start, end, leave)), color, thickness);
    }

    /// <summary>Empties it for a window of this width over height.</summary>
    internal void Begin(float aspect, in Matrix4x4 worldToClip = default)
    {
        _shapes.Clear();
        _characters.Clear();
        Area = new(0, 0, Math.Max(LeastWidth, LeastHeight * aspect), Math.Max(LeastHeight, LeastWidth / aspect));
        _toClip = worldToClip;
        Opacity = 1;
    }

    internal ReadOnlySpan<char> TextOf(in CanvasShape shape) => CollectionsMarshal.AsSpan(_characters)[shape.Characters];

    private Font FontOf(in TextStyle style) => style.Font is null ? (Font)_defaultFont.Asset : _assets.Load(style.Font);

    private Vector4 ToClip(Vector3 point) => Vector4.Transform(point, _toClip);

    private Vector2 FromClip(Vector4 clip) => ((new Vector2(clip.X, -clip.Y) / clip.W) + Vector2.One) / 2 * Area.Size;

    private void Add(in CanvasShape shape)
    {
        if (shape.Color.A * Opacity is > 0 and var alpha) _shapes.Add(shape with { Color = shape.Color with { A = Math.Min(alpha, 1) } });
    }
}
