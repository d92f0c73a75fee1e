namespace Galley;

/// <summary>Shows a texture, by default at one canvas unit to a pixel. Given only a width or a height, it keeps its shape.</summary>
public class Image : WidgetElement
{
    /// <summary>What it shows.</summary>
    [Property] public Asset<Texture>? Texture { get; set; }

    /// <summary>Multiplies the texture's colours.</summary>
    [Property] public Color Tint { get; set; } = Color.White;

    /// <summary>How round its corners are, in canvas units.</summary>
    [Property(Min = 0)] public float CornerRadius { get; set; }

    /// <inheritdoc/>
    protected override Vector2 Measure(Canvas canvas)
    {
        if (Texture is null) return default;
        var texture = Widget.World.Assets.Load(Texture);
        var natural = new Vector2(texture.Width, texture.Height);
        if (Size.X > 0) return natural * (Size.X / texture.Width);
        if (Size.Y > 0) return natural * (Size.Y / texture.Height);
        return natural;
    }

    /// <inheritdoc/>
    protected override void Draw(Canvas canvas, Rect area)
    {
        if (Texture is not null) canvas.DrawTexture(Widget.World.Assets.Load(Texture), area, Tint, cornerRadius: CornerRadius);
    }
}
