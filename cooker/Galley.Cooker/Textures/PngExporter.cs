using StbImageWriteSharp;

namespace Galley.Cooker.Textures;

/// <summary>Shows a cooked texture as the GPU would see it.</summary>
internal static class PngExporter
{
    public static byte[] Export(Texture texture)
    {
        using var png = new MemoryStream();
        new ImageWriter().WritePng(TexelDecoder.Decode(texture, 0), texture.Width, texture.Height, ColorComponents.RedGreenBlueAlpha, png);
        return png.ToArray();
    }
}
