using Galley.Importing;

namespace Galley.Cooker.Textures;

/// <summary>Tells whether an image has alpha, from its header where that is enough.</summary>
internal static class AlphaChannel
{
    /// <summary>False only if the start of the file rules alpha out.</summary>
    public static bool MayBeIn(ReadOnlySpan<byte> file) => file switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => PngFraming.MayHaveAlpha(file[..Math.Min(file.Length, ImageHead.Size)]),
        [(byte)'B', (byte)'M', ..] => BmpFraming.MayHaveAlpha(file),
        _ when WebpReader.Recognises(file) => WebpReader.MayHaveAlpha(file),
        _ when PsdDecoder.Recognises(file) => PsdDecoder.MayHaveAlpha(file),
        _ => TgaDecoder.Recognises(file) && TgaDecoder.MayHaveAlpha(file),
    };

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
