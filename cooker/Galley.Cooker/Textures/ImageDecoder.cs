using System.IO.Hashing;
using Galley.Importing;
using StbImageSharp;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Textures;

/// <summary>Picks a decoder from a file's bytes. StbImageSharp pads a truncated file, so its framing is checked first.</summary>
internal static class ImageDecoder
{
    // The most pixels that one byte can stand for: a 1-bit PNG deflates 1032 to 1, and a JPEG spends a bit on each 8x8 block.
    private const long PngPixelsPerByte = 8 * 1032;
    private const long JpegPixelsPerByte = 8 * 64;

    public static Bitmap Decode(ReadOnlySpan<byte> file, Action<int, string> warn) => file switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => DecodeWithStb(file, "PNG", MeasurePng(file), PngPixelsPerByte),
        [0xFF, 0xD8, 0xFF, ..] => DecodeWithStb(file, "JPEG", MeasureJpeg(file), JpegPixelsPerByte),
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

    private static (long Width, long Height) MeasurePng(ReadOnlySpan<byte> file)
    {
        const int Signature = 8, Framing = 12;
        (long, long)? size = null;
        for (var rest = file[Math.Min(Signature, file.Length)..]; ;)
        {
            if (rest.Length < Framing || ReadUInt32BigEndian(rest) > rest.Length - Framing) throw Damaged("PNG", "it is cut short");
            var chunk = rest.Slice(4, 4 + ReadInt32BigEndian(rest));
            var critical = char.IsAsciiLetterUpper((char)chunk[0]);
            if (critical && Crc32.HashToUInt32(chunk) != ReadUInt32BigEndian(rest[(4 + chunk.Length)..]))
                throw Damaged("PNG", "a checksum does not match");
            if (chunk.StartsWith("IHDR"u8) && chunk.Length >= 12)
                size ??= (ReadUInt32BigEndian(chunk[4..]), ReadUInt32BigEndian(chunk[8..]));
            if (chunk.StartsWith("IEND"u8)) return size ?? throw Damaged("PNG", "it has no header");
            rest = rest[(8 + chunk.Length)..];
        }
    }

    private static (long Width, long Height) MeasureJpeg(ReadOnlySpan<byte> file)
    {
        (long, long)? size = null;
        var rest = file[2..];
        while (true)
        {
            // Skips scan data too, where 0xFF is always followed by 0 or a restart marker.
            var next = rest.IndexOf((byte)0xFF);
            if (next < 0 || next + 1 == rest.Length) throw Damaged("JPEG", "it is cut short");
            rest = rest[(next + 1)..];
            var marker = rest[0];
            if (marker == 0xD9) return size ?? throw Damaged("JPEG", "it has no frame");
            if (marker is 0 or 1 or 0xFF or (>= 0xD0 and <= 0xD8)) continue;
            if (rest.Length < 3 || ReadUInt16BigEndian(rest[1..]) >= rest.Length) throw Damaged("JPEG", "it is cut short");
            var segment = rest.Slice(1, ReadUInt16BigEndian(rest[1..]));
            if (marker is >= 0xC0 and <= 0xCF and not (0xC4 or 0xC8 or 0xCC) && segment.Length >= 7)
            {
                if (marker > 0xC2 || segment[2] != 8)
                {
                    throw new ImportException(TextureCodes.Unsupported,
                        "The JPEG is lossless, arithmetic-coded or 12-bit. Export it as a baseline or progressive JPEG, or as PNG.");
                }
                size ??= (ReadUInt16BigEndian(segment[5..]), ReadUInt16BigEndian(segment[3..]));
            }
            rest = rest[(1 + segment.Length)..];
        }
    }

    private static Bitmap DecodeWithStb(ReadOnlySpan<byte> file, string format, (long Width, long Height) size, long pixelsPerByte)
    {
        Bitmap.CheckSize(size.Width, size.Height);
        if (size.Width * size.Height > file.Length * pixelsPerByte) throw Damaged(format, "it is too short for its width and height");
        ImageResult decoded;
        try
        {
            decoded = ImageResult.FromMemory(file.ToArray(), ColorComponents.RedGreenBlueAlpha);
        }
        catch (Exception error) when (error is InvalidOperationException or IndexOutOfRangeException or ArithmeticException)
        {
            // The library keeps its reason in a static that all threads share, so the reason may be another image's.
            throw Damaged(format, "its pixels cannot be decoded");
        }
        var image = new Bitmap(decoded.Width, decoded.Height);
        decoded.Data.CopyTo(image.Bytes);
        return image;
    }

    private static ImportException Damaged(string format, string cause) =>
        new(TextureCodes.Damaged, $"The {format} is damaged: {cause}. Export it again.");
}
