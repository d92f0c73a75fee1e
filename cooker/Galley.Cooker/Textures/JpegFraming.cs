using Galley.Importing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Textures;

/// <summary>Checks a JPEG's segments. StbImageSharp pads a file that is cut short, and gives stale memory for one with no scan.</summary>
internal static class JpegFraming
{
    // Each 8x8 block takes a bit at least.
    private const int MostPixelsPerByte = 8 * 64;

    /// <summary>Returns a copy that is safe to decode.</summary>
    public static byte[] Check(ReadOnlySpan<byte> file)
    {
        var (framed, scanned) = (false, false);
        var rest = file[2..];
        while (true)
        {
            // Skips scan data too, where 0xFF is always followed by 0 or a restart marker.
            var next = rest.IndexOf((byte)0xFF);
            if (next < 0 || next + 1 == rest.Length) throw Damaged("it is cut short");
            rest = rest[(next + 1)..];
            var marker = rest[0];
            if (marker == 0xD9) return scanned ? file.ToArray() : throw Damaged("it has no pixels");
            scanned |= framed && marker == 0xDA;
            if (marker is 0 or 1 or 0xFF or (>= 0xD0 and <= 0xD8)) continue;
            if (rest.Length < 3 || ReadUInt16BigEndian(rest[1..]) >= rest.Length) throw Damaged("it is cut short");
            var segment = rest.Slice(1, ReadUInt16BigEndian(rest[1..]));
            if (marker is >= 0xC0 and <= 0xCF and not (0xC4 or 0xC8 or 0xCC) && segment.Length >= 7)
            {
                if (marker > 0xC2 || segment[2] != 8)
                {
                    throw new ImportException(TextureCodes.Unsupported,
                        "The JPEG is lossless, arithmetic-coded or 12-bit. Export it as a baseline or progressive JPEG, or as PNG.");
                }
                long width = ReadUInt16BigEndian(segment[5..]), height = ReadUInt16BigEndian(segment[3..]);
                Bitmap.CheckSize(width, height);
                if (width * height > (long)file.Length * MostPixelsPerByte) throw Damaged("it is too short for its width and height");
                framed = true;
            }
            rest = rest[(1 + segment.Length)..];
        }
    }

    private static ImportException Damaged(string cause) => Bitmap.Damaged("JPEG", cause);
}
