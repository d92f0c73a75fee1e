using System.Buffers.Binary;
using System.Text;
using Galley.Hosting;
using StbImageWriteSharp;

namespace Galley.Cooker.Icons;

/// <summary>Writes the icon files of Windows and macOS.</summary>
internal static class IconFiles
{
    private static readonly (string Type, int Side)[] MacEntries =
    [
        ("ic11", 32), ("ic12", 64), ("ic07", 128), ("ic08", 256), ("ic13", 256), ("ic09", 512), ("ic14", 512), ("ic10", 1024),
    ];

    /// <summary>What Explorer and the task bar use at the usual display scales.</summary>
    public static IEnumerable<int> WindowsSides => [16, 20, 24, 32, 40, 48, 64, 128, 256];

    public static IEnumerable<int> MacSides => MacEntries.Select(entry => entry.Side).Distinct();

    public static byte[] Ico(IReadOnlyList<IconImage> images)
    {
        const int HeaderSize = 6, EntrySize = 16, Planes = 1, Bits = 32;
        // Only the largest may be a PNG, for the programs that read icons themselves.
        var stored = images.Select(image => image.Side >= 256 ? Png(image) : DeviceBitmap(image)).ToList();
        using var file = new MemoryStream();
        using var writer = new BinaryWriter(file);
        foreach (var field in (int[])[0, 1, images.Count]) writer.Write((ushort)field);
        var offset = HeaderSize + (EntrySize * images.Count);
        foreach (var (image, bytes) in images.Zip(stored))
        {
            // A side of 256 is written as 0.
            writer.Write([(byte)image.Side, (byte)image.Side, 0, 0, Planes, 0, Bits, 0]);
            writer.Write(bytes.Length);
            writer.Write(offset);
            offset += bytes.Length;
        }
        stored.ForEach(writer.Write);
        return file.ToArray();
    }

    public static byte[] Icns(IReadOnlyList<IconImage> images)
    {
        var pngs = images.ToDictionary(image => image.Side, Png);
        return Chunk("icns", [.. MacEntries.SelectMany(entry => Chunk(entry.Type, pngs[entry.Side]))]);

        static byte[] Chunk(string type, byte[] content)
        {
            byte[] chunk = [.. Encoding.ASCII.GetBytes(type), 0, 0, 0, 0, .. content];
            BinaryPrimitives.WriteInt32BigEndian(chunk.AsSpan(4), chunk.Length);
            return chunk;
        }
    }

    private static byte[] Png(IconImage image)
    {
        using var png = new MemoryStream();
        new ImageWriter().WritePng(image.Pixels, image.Side, image.Side, ColorComponents.RedGreenBlueAlpha, png);
        return png.ToArray();
    }

    // A BITMAPINFOHEADER, BGRA rows from the bottom, and a one-bit mask that the alpha channel makes needless.
    private static byte[] DeviceBitmap(IconImage image)
    {
        const int HeaderSize = 40, OnePlaneOf32Bits = 0x0020_0001;
        var (side, maskRow) = (image.Side, (image.Side + 31) / 32 * 4);
        using var file = new MemoryStream();
        using var writer = new BinaryWriter(file);
        foreach (var field in (int[])[HeaderSize, side, side * 2, OnePlaneOf32Bits, 0, side * side * 4, 0, 0, 0, 0]) writer.Write(field);
        foreach (var row in image.Pixels.Chunk(side * 4).Reverse())
            foreach (var pixel in row.Chunk(4)) writer.Write([pixel[2], pixel[1], pixel[0], pixel[3]]);
        writer.Write(new byte[maskRow * side]);
        return file.ToArray();
    }
}
