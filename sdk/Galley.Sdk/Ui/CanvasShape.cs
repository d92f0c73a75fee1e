namespace Galley;

/// <summary>One thing that was drawn on a canvas: a text if it has a font, and else a rounded, turned and perhaps textured box.</summary>
internal readonly record struct CanvasShape(Rect Area, Color Color)
{
    public float CornerRadius { get; init; }

    /// <summary>Above zero, only a border this thick is drawn.</summary>
    public float Thickness { get; init; }

    /// <summary>Radians, clockwise about its middle.</summary>
    public float Turn { get; init; }

    public Texture? Texture { get; init; }

    /// <summary>The part of the texture, from 0 to 1.</summary>
    public Rect Region { get; init; }

    public Font? Font { get; init; }

    public TextStyle Style { get; init; }

    /// <summary>Where its text is among the canvas's characters.</summary>
    public Range Characters { get; init; }
}
