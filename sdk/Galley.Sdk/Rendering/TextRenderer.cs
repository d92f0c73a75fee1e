namespace Galley;

/// <summary>Which part of a text's width lies at its position.</summary>
public enum TextAlign
{
    /// <summary>Its left edge.</summary>
    Left,

    /// <summary>Its middle.</summary>
    Center,

    /// <summary>Its right edge.</summary>
    Right,
}

/// <summary>Which part of a text's height lies at its position.</summary>
public enum VerticalAlign
{
    /// <summary>Its top.</summary>
    Top,

    /// <summary>Its middle.</summary>
    Middle,

    /// <summary>Its bottom.</summary>
    Bottom,
}

/// <summary>Draws unlit text in the world. It runs along its +X axis, and is read from its +Z side.</summary>
public sealed class TextRenderer : Visual
{
    [NotSaved] private ResolvedText _words;

    /// <summary>What it says: plain words, or a key such as <c>./Ui.strings#title</c>. It may have several lines.</summary>
    [Property] public LocalizedText Text { get; set; } = "";

    /// <summary>The typeface. By default, the built-in one.</summary>
    [Property] public Asset<Font>? Font { get; set; }

    /// <summary>The height of an em, in metres.</summary>
    [Property(Min = 0)] public float FontSize { get; set; } = 0.3f;

    /// <summary>The letters' colour.</summary>
    [Property] public Color Color { get; set; } = Color.White;

    /// <summary>The colour of a rim round the letters, which keeps them readable on any background. Clear draws none.</summary>
    [Property] public Color Outline { get; set; } = new(0, 0, 0, 0.6f);

    /// <summary>Which part of each line lies at its position.</summary>
    [Property] public TextAlign Align { get; set; } = TextAlign.Center;

    /// <summary>Which part of its height lies at its position.</summary>
    [Property] public VerticalAlign VerticalAlign { get; set; } = VerticalAlign.Middle;

    /// <summary>Metres after which a line wraps. Zero never wraps.</summary>
    [Property(Min = 0)] public float WrapWidth { get; set; }

    /// <summary>Turns to the camera, whatever its own rotation.</summary>
    [Property] public bool FaceCamera { get; set; }

    /// <summary>Its words as the player sees them.</summary>
    [Property] public string ShownText => WorldIfAny is { } world ? _words.Of(Text, world) : $"{Text}";

    /// <summary>Sets <see cref="Text"/>, for reactions.</summary>
    [Callable]
    public void SetText(LocalizedText text) => Text = text;
}
