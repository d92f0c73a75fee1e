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
    private const int BitsAt = 2, HeightAt = 3, WidthAt = 5, LeastFrameSize = 7, ComponentsAt = 8;

    /// <summary>Checks the file. False means that it has every scan and no end marker, so its last scan may be cut short.</summary>
    public static bool HasEnd(ReadOnlySpan<byte> file)
    {
        // For each component, a bit for each coefficient that a scan has yet to finish.
        Dictionary<byte, ulong> unfinished = [];
        var (isProgressive, scanned) = (false, false);
        var rest = file[2..];
        while (true)
        {
            // Skips scan data too, where 0xFF is always followed by 0 or a restart marker.
            var next = rest.IndexOf((byte)0xFF);
            if (next < 0 || next + 1 == rest.Length)
                return scanned && unfinished.Values.All(bits => bits == 0) ? false : throw Damaged("it is cut short");
            rest = rest[(next + 1)..];
            var marker = rest[0];
            if (marker == EndOfImage) return scanned ? true : throw Damaged("it has no pixels");
            if (marker is 0 or 1 or 0xFF or (>= FirstRestart and <= StartOfImage)) continue;
            if (rest.Length < 3 || ReadUInt16BigEndian(rest[1..]) >= rest.Length) throw Damaged("it is cut short");
            var segment = rest.Slice(1, ReadUInt16BigEndian(rest[1..]));
            if (StartsFrame(marker) && segment.Length >= LeastFrameSize)
            {
                CheckFrame(marker, segment, file.Length);
                isProgressive = marker == Progressive;
                for (var at = ComponentsAt; at < segment.Length; at += 3) unfinished[segment[at]] = ulong.MaxValue;
            }
            if (marker == StartOfScan && unfinished.Count > 0)
            {
                scanned = true;
                NoteScan(segment, isProgressive, unfinished);
            }
            rest = rest[(1 + segment.Length)..];
        }
    }

    private static void NoteScan(ReadOnlySpan<byte> segment, bool isProgressive, Dictionary<byte, ulong> unfinished)
    {
        if (segment is not [_, _, _, .. var components, var first, var last, var precision]) return;
        if (isProgressive && (precision & 15) != 0) return;
        var finished = isProgressive ? (ulong.MaxValue >> (63 - last)) & (ulong.MaxValue << first) : ulong.MaxValue;
        for (var at = 0; at < components.Length; at += 2)
            unfinished[components[at]] = unfinished.GetValueOrDefault(components[at]) & ~finished;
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
