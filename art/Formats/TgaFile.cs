namespace Showcase.Art;

internal static class TgaFile
{
    private const byte TrueColor = 2, PixelBits = 32, AlphaBits = 8;

    /// <summary>Writes a square 32-bit image. The painter is given points from -1 to 1, with Y upwards.</summary>
    public static void Save(string folder, string file, int size, Func<Vector2, Color> paint)
    {
        using var output = new BinaryWriter(File.Create(Path.Combine(folder, file)));
        var side = BitConverter.GetBytes((ushort)size);
        output.Write([0, 0, TrueColor, .. new byte[9], .. side, .. side, PixelBits, AlphaBits]);
        for (var pixel = 0; pixel < size * size; pixel++)
        {
            var color = paint((new Vector2((pixel % size) + 0.5f, (pixel / size) + 0.5f) * 2 / size) - Vector2.One);
            output.Write([Level(color.B), Level(color.G), Level(color.R), Level(color.A)]);
        }
    }

    private static byte Level(float value) => (byte)Round(Math.Clamp(value, 0, 1) * 255);
}
