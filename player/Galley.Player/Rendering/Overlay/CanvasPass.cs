namespace Galley.Player.Rendering;

/// <summary>Has the game fill its canvas, and turns that into quads.</summary>
internal sealed class CanvasPass(World world, TextBatch batch, GpuAssets assets)
{
    private readonly CanvasPainter _painter = new(world);

    public void Draw(in View view, Vector2 pixels, StatisticsOverlay? overlay, in Matrix4x4 toClip, ref PassStatistics statistics)
    {
        var canvas = _painter.Canvas;
        _painter.Paint(pixels.X / pixels.Y, view.ToClip);
        overlay?.Draw(canvas);
        var scale = pixels.Y / canvas.Area.Size.Y;
        foreach (ref readonly var shape in canvas.Shapes)
        {
            if (shape.Font is null) AddBox(shape, scale, toClip, ref statistics);
            else AddText(canvas.TextOf(shape), shape, scale, toClip, ref statistics);
        }
    }

    private void AddBox(in CanvasShape shape, float scale, in Matrix4x4 toClip, ref PassStatistics statistics)
    {
        var (corner, size) = (shape.Area.Position * scale, shape.Area.Size * scale);
        if (!(size.X > 0 && size.Y > 0)) return;
        if (shape.Turn == 0)
        {
            // Upright edges are sharp only on whole pixels. Halves round away from the middle, so that what is centred stays so.
            var far = Vector2.Round(corner + size + new Vector2(0.001f));
            corner = Vector2.Round(corner - new Vector2(0.001f));
            size = Vector2.Max(far - corner, Vector2.One);
        }
        if (shape.Texture is { } texture) batch.UseTexture(texture, assets.CanvasTextureOf(texture), ref statistics);
        var place = Matrix4x4.CreateRotationZ(shape.Turn) * Matrix4x4.CreateTranslation(new(corner + (size / 2), 0));
        batch.AddBox(size, place * toClip, shape.Color.ToVector(), shape.CornerRadius * scale, shape.Thickness * scale,
            shape.Texture is null ? null : shape.Region);
    }

    private void AddText(ReadOnlySpan<char> text, in CanvasShape shape, float scale, in Matrix4x4 toClip, ref PassStatistics statistics)
    {
        var style = shape.Style;
        var ems = batch.Layout.Arrange(shape.Font!, text, Rect.FractionOf(style.Anchor).X, style.WrapWidth / style.FontSize);
        var size = ems * style.FontSize;
        var corner = Vector2.Round(Rect.Around(shape.Area.Position, size, style.Anchor).Position * scale);
        var place = Matrix4x4.CreateScale(style.FontSize * scale) * Matrix4x4.CreateTranslation(new(corner, 0));
        var rim = style.Outline with { A = style.Outline.A * shape.Color.A };
        batch.AddArranged(shape.Font!, place * toClip, shape.Color.ToVector(), rim.ToVector(), ref statistics);
    }
}
