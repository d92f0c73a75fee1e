using Galley.Cooker.Textures;
using Galley.Importing;

namespace Galley.Cooker.Tests.Textures;

/// <summary>Makes test images. Pixels are written 0xAARRGGBB, as a TGA stores them.</summary>
internal static class Pictures
{
    public static ImportSettings Exact { get; } = new() { Compression = TextureCompression.None };

    public static byte[] Header(int type, int width, int height, int bits, int descriptor = 0x28) =>
    [
        0, 0, (byte)type, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        (byte)width, (byte)(width >> 8), (byte)height, (byte)(height >> 8), (byte)bits, (byte)descriptor,
    ];

    public static byte[] Tga(int width, int height, Func<int, int, uint> pixel) =>
    [
        .. Header(2, width, height, 32),
        .. Enumerable.Range(0, width * height).SelectMany(at => BitConverter.GetBytes(pixel(at % width, at / width))),
    ];

    /// <summary>Ramps, edges and grain, from integers alone.</summary>
    public static byte[] Photo(int width, int height, bool alpha = false) => Tga(width, height, (x, y) =>
    {
        var grain = (int)((uint)((x * 7919) + (y * 104729) + (x * y)) * 2654435761 >> 29);
        var light = grain + (((x / 13) + (y / 9)) % 2 * 40);
        var opacity = alpha ? Math.Clamp((Ramp(5 * (x + y)) * 2) - 60, 0, 255) : 255;
        return (uint)((opacity << 24) | ((Ramp(2 * x) + light) << 16) | ((Ramp(x + y) + light) << 8) | (Ramp(3 * y) + light));
    });

    public static Texture Cook(byte[] file, ImportSettings? settings = null) =>
        new TextureImporter().Import(new LooseImportContext("Image.tga", file), settings ?? new());

    public static ImportException Refusal(byte[] file) => Assert.Throws<ImportException>(() => Cook(file));

    public static List<string> WarningsOf(byte[] file, ImportSettings? settings = null)
    {
        var context = new LooseImportContext("Image.tga", file);
        new TextureImporter().Import(context, settings ?? new());
        return context.Warnings;
    }

    public static string WarningOf(byte[] file) => Assert.Single(WarningsOf(file));

    private static int Ramp(int at) => Math.Abs((at % 400) - 200);
}
