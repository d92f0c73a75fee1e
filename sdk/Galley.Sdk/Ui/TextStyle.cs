namespace Galley;

/// <summary>How the canvas draws a text. <c>new()</c> is white, 24 units high, with a dark rim.</summary>
public readonly record struct TextStyle()
{
    /// <summary>The height of an em, in canvas units.</summary>
    public float FontSize { get; init; } = 24;

    /// <summary>The letters' colour.</summary>
    public Color Color { get; init; } = Color.White;

    /// <summary>The colour of a rim round the letters. Clear draws none.</summary>
    public Color Outline { get; init; } = new(0, 0, 0, 0.6f);

    /// <summary>The typeface. By default, the built-in one.</summary>
    public Asset<Font>? Font { get; init; }

    /// <summary>Which point of the text lies at its position. It also aligns the lines.</summary>
    public Anchor Anchor { get; init; }

    /// <summary>Canvas units after which a line wraps. Zero never wraps.</summary>
    public float WrapWidth { get; init; }
}
