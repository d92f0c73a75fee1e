namespace Galley;

/// <summary>Shows text. Given a width, it wraps.</summary>
public class Label : WidgetElement
{
    [NotSaved] private ResolvedText _words;

    /// <summary>What it says: plain words, or a key such as <c>./Ui.strings#title</c>. The widget's values fill its placeholders.</summary>
    [Property] public LocalizedText Text { get; set; } = "";

    /// <summary>The height of an em, in canvas units.</summary>
    [Property(Min = 1)] public float FontSize { get; set; } = 24;

    /// <summary>The typeface. By default, the widget's.</summary>
    [Property] public Asset<Font>? Font { get; set; }

    /// <summary>The letters' colour.</summary>
    [Property] public Color Color { get; set; } = Color.White;

    /// <summary>The colour of a rim round the letters. Clear draws none.</summary>
    [Property] public Color Outline { get; set; } = new(0, 0, 0, 0.45f);

    /// <summary>Where its lines sit in its width.</summary>
    [Property] public TextAlign Align { get; set; }

    /// <summary>Its words as the player sees them.</summary>
    public string ShownText => _words.Of(Text, Widget.World, Widget.Tree.Values, Widget.Tree.ValuesVersion);

    private TextStyle Style => new()
    {
        FontSize = FontSize,
        Font = Font ?? Widget.Tree.Font,
        Color = Color,
        Outline = Outline,
        WrapWidth = Size.X,
        Anchor = Galley.Anchor.Left + (int)Align,
    };

    /// <inheritdoc/>
    protected override Vector2 Measure(Canvas canvas) => canvas.MeasureText(ShownText, Style);

    /// <inheritdoc/>
    protected override void Draw(Canvas canvas, Rect area) => canvas.DrawText(ShownText, area.At(Style.Anchor), Style);
}
