namespace Galley;

/// <summary>Shows how full something is, such as health. By default it is 240 by 16 units.</summary>
public class Bar : WidgetElement
{
    /// <summary>How full it is, from 0 to 1.</summary>
    [Property(Min = 0, Max = 1)] public float Value { get; set => field = value > 0 ? Math.Min(value, 1) : 0; } = 1;

    /// <summary>The colour of the full part.</summary>
    [Property] public Color Color { get; set; } = new(0.3f, 0.8f, 0.45f);

    /// <summary>The colour of the empty part.</summary>
    [Property] public Color Background { get; set; } = new(0, 0, 0, 0.55f);

    /// <summary>How round its corners are, in canvas units.</summary>
    [Property(Min = 0)] public float CornerRadius { get; set; } = 8;

    /// <inheritdoc/>
    protected override Vector2 Measure(Canvas canvas) => new(240, 16);

    /// <inheritdoc/>
    protected override void Draw(Canvas canvas, Rect area)
    {
        canvas.FillRect(area, Background, CornerRadius);
        var inside = area.Shrunk(new(Math.Min(2, area.Size.Y / 8)));
        canvas.FillRect(inside with { Size = inside.Size * new Vector2(Value, 1) }, Color, Math.Max(0, CornerRadius - 2));
    }
}
