using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Textures;

/// <summary>Tells whether an image has alpha, from its header where that is enough.</summary>
internal static class AlphaChannel
{
    private const int HeadSize = 16 * 1024;

    /// <summary>False only if the start of the file rules alpha out.</summary>
    public static bool MayBeIn(ReadOnlySpan<byte> file) => file switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => PngFraming.MayHaveAlpha(file[..Math.Min(file.Length, HeadSize)]),
        _ => TgaDecoder.Recognises(file) && TgaDecoder.MayHaveAlpha(file),
    };

    /// <summary>False too for a file that cannot be read, which is reported when it is cooked.</summary>
    public static bool MayBeInFile(string path)
    {
        try
        {
            using var file = PatientFile.OpenRead(path);
            Span<byte> head = stackalloc byte[HeadSize];
            return MayBeIn(head[..file.ReadAtLeast(head, HeadSize, throwOnEndOfStream: false)]);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Whether any pixel is less than opaque. False for a damaged image, which is reported when it is cooked.</summary>
    public static bool IsUsedIn(ReadOnlySpan<byte> file)
    {
        try
        {
            using var image = ImageDecoder.Decode(file, warn: (_, _) => { });
            return image.AlphaRange().Least < 255;
        }
        catch (ImportException)
        {
            return false;
        }
    }
}
