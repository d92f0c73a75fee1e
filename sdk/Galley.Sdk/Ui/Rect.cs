namespace Galley;

/// <summary>One of nine points of a rectangle.</summary>
public enum Anchor
{
    /// <summary>The top left corner.</summary>
    TopLeft,

    /// <summary>The middle of the top edge.</summary>
    Top,

    /// <summary>The top right corner.</summary>
    TopRight,

    /// <summary>The middle of the left edge.</summary>
    Left,

    /// <summary>The middle.</summary>
    Center,

    /// <summary>The middle of the right edge.</summary>
    Right,

    /// <summary>The bottom left corner.</summary>
    BottomLeft,

    /// <summary>The middle of the bottom edge.</summary>
    Bottom,

    /// <summary>The bottom right corner.</summary>
    BottomRight,
}

/// <summary>A rectangle on the canvas, with y down.</summary>
/// <param name="Position">Its top left corner.</param>
/// <param name="Size">Its width and height.</param>
public readonly record struct Rect(Vector2 Position, Vector2 Size)
{
    /// <summary>Makes one from its left, top, width and height.</summary>
    public Rect(float x, float y, float width, float height) : this(new(x, y), new(width, height))
    {
    }

    /// <summary>Its middle.</summary>
    public Vector2 Center => At(Anchor.Center);

    /// <summary>The rectangle of this size whose <paramref name="anchor"/> lies at <paramref name="point"/>.</summary>
    public static Rect Around(Vector2 point, Vector2 size, Anchor anchor = Anchor.Center) => new(point - (size * FractionOf(anchor)), size);

    /// <summary>One of its nine points.</summary>
    public Vector2 At(Anchor anchor) => Position + (Size * FractionOf(anchor));

    /// <summary>Whether a point is inside it.</summary>
    public bool Contains(Vector2 point) => Vector2.GreaterThanOrEqualAll(point, Position) && Vector2.LessThanAll(point, Position + Size);

    /// <summary>The rectangle with each side moved in by so much; out, if negative.</summary>
    public Rect Shrunk(Vector2 margin) => Around(Center, Vector2.Max(Size - (2 * margin), default));

    internal static Vector2 FractionOf(Anchor anchor) => new Vector2((int)anchor % 3, (int)anchor / 3) / 2;
}
