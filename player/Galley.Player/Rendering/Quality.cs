namespace Galley.Player.Rendering;

/// <summary>How finely a frame is drawn.</summary>
/// <param name="Scale">Of the scene against the picture. The 2D pass is always drawn at the picture's size.</param>
/// <param name="Samples">For each pixel of the scene.</param>
/// <param name="ShadowSize">The side of a shadow map, in pixels.</param>
internal readonly record struct Quality(float Scale, int Samples, int ShadowSize)
{
    private const float MostPixelsInSoftware = 640 * 360;
    private const int LargestShadowInSoftware = 768;

    public static Quality Of(WindowSettings settings) =>
        new(Math.Clamp(settings.RenderScale, 0.1f, 2), settings.Samples, settings.ShadowSize);

    /// <summary>What a processor can draw fast enough to play, where there is no GPU.</summary>
    public Quality InSoftware(int width, int height) =>
        new(Math.Min(Scale, MathF.Sqrt(MostPixelsInSoftware / width / height)), 1, Math.Min(ShadowSize, LargestShadowInSoftware));
}
