using Raylib_cs;

namespace Galley.Player.Windowing;

internal static unsafe class RaylibImage
{
    /// <summary>Raylib's view of RGBA8 pixels that stay the caller's.</summary>
    public static Raylib_cs.Image Over(byte* pixels, int width, int height) =>
        new() { Data = pixels, Width = width, Height = height, Mipmaps = 1, Format = PixelFormat.UncompressedR8G8B8A8 };
}
