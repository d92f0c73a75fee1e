using Galley.Packages;
using Raylib_cs;

namespace Galley.Player.Windowing;

internal static unsafe class Screenshot
{
    /// <summary>
    /// Writes RGBA pixels, rows from the top, as a PNG. The file is written here, as Raylib would not say why it could not.
    /// </summary>
    public static void Save(string path, byte[] pixels, int width, int height)
    {
        fixed (byte* data = pixels, type = ".png\0"u8)
        {
            var image = RaylibImage.Over(data, width, height);
            int size;
            var png = Raylib.ExportImageToMemory(image, (sbyte*)type, &size);
            if (png is null) throw new GalleyException($"{path} could not be encoded.");
            var bytes = new ReadOnlySpan<byte>(png, size).ToArray();
            Raylib.MemFree(png);
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            PatientFile.Try(path, () => File.WriteAllBytes(path, bytes));
        }
    }
}
