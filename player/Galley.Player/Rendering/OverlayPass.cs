using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>The 2D pass: it draws over the finished picture, in pixels from the top left, with sRGB colours.</summary>
internal sealed class OverlayPass(TextBatch text)
{
    private const int LongestNotice = 4000;

    public void Draw(Vector2 size, string? notice, ref PassStatistics statistics)
    {
        Rlgl.EnableColorBlend();
        var toClip = Matrix4x4.CreateOrthographicOffCenter(0, size.X, size.Y, 0, -1, 1);
        if (!string.IsNullOrEmpty(notice))
            AddNotice(notice.AsSpan(0, Math.Min(notice.Length, LongestNotice)), size, toClip, ref statistics);
        text.Flush(ref statistics);
    }

    private void AddNotice(ReadOnlySpan<char> notice, Vector2 size, in Matrix4x4 toClip, ref PassStatistics statistics)
    {
        var em = Math.Max(12, size.Y / 40);
        var height = text.Layout.Arrange(text.DefaultFont, notice, wrapWidth: (size.X / em) - 2).Y;
        text.AddBox(default, new(size.X, (height + 2) * em), toClip, new(0.25f, 0.03f, 0.03f, 0.88f));
        var fromEms = Matrix4x4.CreateTranslation(1, 1, 0) * Matrix4x4.CreateScale(em, em, 1);
        text.AddArranged(text.DefaultFont, fromEms * toClip, Vector4.One, default, ref statistics);
    }
}
