using Galley.Importing;
using StbImageSharp;

namespace Galley.Cooker.Textures;

/// <summary>Picks a decoder from a file's bytes. Pixels come as they are stored, whatever rotation the file asks for.</summary>
internal static class ImageDecoder
{
    public static Bitmap Decode(ReadOnlySpan<byte> file, Action<int, string> warn) => file switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => DecodeWithStb(PngFraming.Check(file, warn), "PNG"),
        [0xFF, 0xD8, 0xFF, ..] => JpegFraming.HasEnd(file) ? DecodeWithStb(file.ToArray(), "JPEG") : DecodeJpegWithNoEnd(file, warn),
        [(byte)'B', (byte)'M', ..] => DecodeWithStb(BmpFraming.Check(file), "BMP"),
        _ when WebpReader.Recognises(file) => WebpReader.Decode(file, warn),
        _ when PsdDecoder.Recognises(file) => PsdDecoder.Decode(file, warn),
        _ when HdrDecoder.Recognises(file) => DecodeClippedHdr(file, warn),
        _ when TgaDecoder.Recognises(file) => TgaDecoder.Decode(file, warn),
        _ => throw new ImportException(TextureCodes.NotAnImage, $"The image is {NameOf(file)}. Export it as PNG, TGA, JPEG or WebP."),
    };

    private static string NameOf(ReadOnlySpan<byte> file) => file switch
    {
        [] => "empty",
        [0xAB, .. var rest] when rest.StartsWith("KTX"u8) => "a KTX file",
        [0x76, 0x2F, 0x31, 0x01, ..] => "an OpenEXR file",
        [_, _, _, _, .. var rest] when rest.StartsWith("ftyp"u8) => "an AVIF or HEIC file",
        _ when file.StartsWith("DDS "u8) => "a DDS file",
        _ when file.StartsWith("GIF8"u8) => "a GIF file",
        _ when file.StartsWith("II*\0"u8) || file.StartsWith("MM\0*"u8) => "a TIFF file",
        _ => "in no format that Galley reads",
    };

    // If any pixel depends on what follows the last byte, more than the end marker is missing.
    private static Bitmap DecodeJpegWithNoEnd(ReadOnlySpan<byte> file, Action<int, string> warn)
    {
        file = file.TrimEnd((byte)0xFF);
        var image = DecodeWithStb([.. file, 0xFF, 0xD9], "JPEG");
        foreach (var filler in (ReadOnlySpan<byte>)[0x6D, 0xB6, 0xDB, 0xF7])
        {
            using var other = DecodeWithStb([.. file, .. Enumerable.Repeat(filler, 64), 0xFF, 0xD9], "JPEG");
            if (!image.Bytes.SequenceEqual(other.Bytes)) throw Bitmap.Damaged("JPEG", "it is cut short");
        }
        warn(TextureCodes.Repaired, "The JPEG has no end marker, but its pixels are whole.");
        return image;
    }

    private static Bitmap DecodeClippedHdr(ReadOnlySpan<byte> file, Action<int, string> warn)
    {
        var image = HdrDecoder.Decode(file, warn);
        TexelDecoder.Decode(TextureFormat.Rgb9E5, image.Width, image.Height, image.Bytes).CopyTo(image.Bytes);
        return image;
    }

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
