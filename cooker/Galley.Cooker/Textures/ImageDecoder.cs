using Galley.Importing;
using StbImageSharp;

namespace Galley.Cooker.Textures;

/// <summary>Picks a decoder from a file's bytes.</summary>
internal static class ImageDecoder
{
    public static Bitmap Decode(ReadOnlySpan<byte> file, Action<int, string> warn) => file switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => DecodeWithStb(PngFraming.Check(file), "PNG"),
        [0xFF, 0xD8, 0xFF, ..] => DecodeWithStb(JpegFraming.Check(file), "JPEG"),
        _ when TgaDecoder.Recognises(file) => TgaDecoder.Decode(file, warn),
        _ => throw new ImportException(TextureCodes.NotAnImage, $"The image is {NameOf(file)}. Export it as TGA, PNG or JPEG."),
    };

    private static string NameOf(ReadOnlySpan<byte> file) => file switch
    {
        [] => "empty",
        [0xAB, .. var rest] when rest.StartsWith("KTX"u8) => "a KTX file",
        _ when file.StartsWith("RIFF"u8) => "a WebP or other RIFF file",
        _ when file.StartsWith("DDS "u8) => "a DDS file",
        _ when file.StartsWith("GIF8"u8) => "a GIF file",
        _ when file.StartsWith("8BPS"u8) => "a Photoshop file",
        _ when file.StartsWith("BM"u8) => "a BMP file",
        _ => "in no format that Galley reads",
    };

    private static Bitmap DecodeWithStb(byte[] file, string format)
    {
        ImageResult decoded;
        try
        {
            decoded = ImageResult.FromMemory(file, ColorComponents.RedGreenBlueAlpha);
        }
        catch (Exception error) when (error is InvalidOperationException or IndexOutOfRangeException or ArithmeticException)
        {
            // The library keeps its reason in a static that all threads share, so the reason may be another image's.
            throw Bitmap.Damaged(format, "its pixels cannot be decoded");
        }
        var image = new Bitmap(decoded.Width, decoded.Height);
        decoded.Data.CopyTo(image.Bytes);
        return image;
    }
}
