using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>The 2D pass: it draws over the finished picture, in pixels from the top left, with sRGB colours.</summary>
internal sealed class OverlayPass(World world, TextBatch text, GpuAssets assets)
{
    private const int LongestNotice = 4000;

    private CanvasPass? _canvas;

    public void Draw(in View view, Vector2 size, string? notice, StatisticsOverlay? overlay, ref PassStatistics statistics)
    {
        Rlgl.EnableColorBlend();
        var toClip = Matrix4x4.CreateOrthographicOffCenter(0, size.X, size.Y, 0, -1, 1);
        if (overlay is not null || world.Systems.Find<DebugSystem>() is not null || world.All<ICanvasDrawer>().Count > 0)
            (_canvas ??= new(world, text, assets)).Draw(view, size, overlay, toClip, ref statistics);
        if (!string.IsNullOrEmpty(notice))
            AddNotice(notice.AsSpan(0, Math.Min(notice.Length, LongestNotice)), size, toClip, ref statistics);
        text.Flush(ref statistics);
    }

    private void AddNotice(ReadOnlySpan<char> notice, Vector2 size, in Matrix4x4 toClip, ref PassStatistics statistics)
    {
        var em = Math.Max(12, size.Y / 40);
        var height = text.Layout.Arrange(text.DefaultFont, notice, wrapWidth: (size.X / em) - 2).Y;
        var box = size with { Y = (height + 2) * em };
        text.AddBox(box, Matrix4x4.CreateTranslation(new(box / 2, 0)) * toClip, new(0.25f, 0.03f, 0.03f, 0.88f));
        var fromEms = Matrix4x4.CreateTranslation(1, 1, 0) * Matrix4x4.CreateScale(em, em, 1);
        text.AddArranged(text.DefaultFont, fromEms * toClip, Vector4.One, default, ref statistics);
    }
}
