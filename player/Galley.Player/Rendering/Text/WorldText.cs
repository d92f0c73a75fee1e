namespace Galley.Player.Rendering;

/// <summary>Places text components' glyphs in the world.</summary>
internal sealed class WorldText(TextBatch batch, GpuAssets assets, MotionHistory history)
{
    public void Collect(World world, in View view, DrawList draws)
    {
        foreach (var text in world.All<TextRenderer>())
            if (text.IsSeenBy(view.Viewer) && text.FontSize > 0) draws.AddText(text, view.DepthOf(history.PlaceOf(text).Position));
    }

    public void Add(TextRenderer text, in View view, ref PassStatistics statistics)
    {
        var font = assets.Load(text.Font) ?? batch.DefaultFont;
        var anchor = new Vector2((int)text.Align, (int)text.VerticalAlign) / 2;
        var size = batch.Layout.Arrange(font, text.ShownText, anchor.X, text.WrapWidth / text.FontSize);
        var place = history.PlaceOf(text);
        if (text.FaceCamera) place = place with { Rotation = view.Rotation };
        var toWorld =
            Matrix4x4.CreateTranslation(new(-size * anchor, 0)) * Matrix4x4.CreateScale(text.FontSize, -text.FontSize, 1)
            * place.ToMatrix();
        var color = text.Color.ToLinear() * text.Tint.ToLinear();
        batch.AddArranged(font, toWorld * view.ToClip, color, text.Outline.ToLinear() * new Vector4(Vector3.One, color.W), ref statistics);
    }
}
