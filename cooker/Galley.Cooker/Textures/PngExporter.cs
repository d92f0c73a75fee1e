using System.Runtime.InteropServices;
using BCnEncoder.Decoder;
using BCnEncoder.Shared;
using StbImageWriteSharp;

namespace Galley.Cooker.Textures;

/// <summary>Shows a cooked texture as the GPU would see it.</summary>
internal static class PngExporter
{
    public static byte[] Export(Texture texture)
    {
        using var png = new MemoryStream();
        new ImageWriter().WritePng(Decompress(texture, 0), texture.Width, texture.Height, ColorComponents.RedGreenBlueAlpha, png);
        return png.ToArray();
    }

    /// <summary>One mip as RGBA8.</summary>
    public static byte[] Decompress(Texture texture, int level)
    {
        var stored = texture.Mip(level).ToArray();
        if (texture.Format == TextureFormat.Rgba8) return stored;
        var (width, height) = texture.SizeOfMip(level);
        var format = texture.Format == TextureFormat.Bc1 ? CompressionFormat.Bc1 : CompressionFormat.Bc3;
        return MemoryMarshal.AsBytes(new BcDecoder().DecodeRaw(stored, width, height, format).AsSpan()).ToArray();
    }
}
