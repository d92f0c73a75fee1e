using Galley.Importing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Textures;

/// <summary>Checks a JPEG's segments. StbImageSharp pads a file that is cut short, and gives stale memory for one with no scan.</summary>
internal static class JpegFraming
{
    // Each 8x8 block takes a bit at least.
    private const int MostPixelsPerByte = 8 * 64;

    // The markers from Baseline to LastFrame each start a kind of frame, but for three.
    private const int Baseline = 0xC0, Progressive = 0xC2, LastFrame = 0xCF, HuffmanTable = 0xC4, Reserved = 0xC8, ArithmeticTable = 0xCC;
    private const int FirstRestart = 0xD0, StartOfImage = 0xD8, EndOfImage = 0xD9, StartOfScan = 0xDA;

    // Places in a frame's segment.
    private const int BitsAt = 2, HeightAt = 3, WidthAt = 5, LeastFrameSize = 7;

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
            if (marker == EndOfImage) return scanned ? file.ToArray() : throw Damaged("it has no pixels");
            scanned |= framed && marker == StartOfScan;
            if (marker is 0 or 1 or 0xFF or (>= FirstRestart and <= StartOfImage)) continue;
            if (rest.Length < 3 || ReadUInt16BigEndian(rest[1..]) >= rest.Length) throw Damaged("it is cut short");
            var segment = rest.Slice(1, ReadUInt16BigEndian(rest[1..]));
            if (StartsFrame(marker) && segment.Length >= LeastFrameSize)
            {
                CheckFrame(marker, segment, file.Length);
                framed = true;
            }
            rest = rest[(1 + segment.Length)..];
        }
    }

    private static bool StartsFrame(int marker) =>
        marker is >= Baseline and <= LastFrame and not (HuffmanTable or Reserved or ArithmeticTable);

    private static void CheckFrame(int marker, ReadOnlySpan<byte> segment, long fileSize)
    {
        if (marker > Progressive || segment[BitsAt] != 8)
        {
            throw new ImportException(TextureCodes.Unsupported,
                "The JPEG is lossless, arithmetic-coded or 12-bit. Export it as a baseline or progressive JPEG, or as PNG.");
        }
        long width = ReadUInt16BigEndian(segment[WidthAt..]), height = ReadUInt16BigEndian(segment[HeightAt..]);
        Bitmap.CheckSize(width, height);
        if (width * height > fileSize * MostPixelsPerByte) throw Damaged("it is too short for its width and height");
    }

    private static ImportException Damaged(string cause) => Bitmap.Damaged("JPEG", cause);
}
