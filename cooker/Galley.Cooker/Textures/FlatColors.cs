using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Galley.Cooker.Textures;

/// <summary>
/// Recognises palettes and pixel art that block compression would spoil. A block holds two colours and their mixes, which passes in a
/// photograph but not where each colour was chosen.
/// </summary>
internal static class FlatColors
{
    private const int MostColors = 256, MostGreys = 32, SwatchPixels = 32 * 32, SwatchSide = 4, SpritePixels = 256 * 256;

    // A block of one colour comes back within 2 levels.
    private const int UnseenError = 4;

    public static bool WouldSufferIn(Bitmap image) => (IsSwatch(image) || IsDrawnByPixel(image)) && WorstError(image) > UnseenError;

    private static bool IsSwatch(Bitmap image) => image.Pixels.Length <= SwatchPixels || Math.Min(image.Width, image.Height) <= SwatchSide;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsDrawnByPixel(Bitmap image)
    {
        HashSet<uint> colors = [];
        var (previous, changes) = (~image.Pixels[0], 0);
        foreach (var pixel in image.Pixels)
        {
            if (pixel == previous) continue;
            (previous, changes) = (pixel, changes + 1);
            if (pixel >> 24 != 0 && colors.Add(pixel) && colors.Count > MostColors) return false;
        }
        // A greyscale photograph has few colours too, and so has a dithered one, whose pixels seldom repeat.
        if (colors.Count > MostGreys && colors.All(color => (color & 0xFFFFFF) == (byte)color * 0x010101)) return false;
        return image.Pixels.Length <= SpritePixels || changes <= image.Pixels.Length / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int WorstError(Bitmap image)
    {
        // As the cook would compress it: hidden colours do not take a block's two.
        using var visible = image.Copy();
        ColorBleed.Apply(visible);
        var blocks = new byte[Texture.SizeOf(TextureFormat.Bc1, image.Width, image.Height)];
        BlockCompressor.CompressFast(visible, TextureFormat.Bc1, blocks);
        var shown = MemoryMarshal.Cast<byte, uint>(TexelDecoder.Decode(TextureFormat.Bc1, image.Width, image.Height, blocks).AsSpan());
        var pixels = image.Pixels;
        var worst = 0;
        for (var at = 0; at < pixels.Length; at++)
        {
            if (pixels[at] >> 24 == 0) continue;
            for (var shift = 0; shift < 24; shift += 8)
                worst = Math.Max(worst, Math.Abs((byte)(pixels[at] >> shift) - (byte)(shown[at] >> shift)));
        }
        return worst;
    }
}
