using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace Galley;

/// <summary>A save's small picture, and the one plain kind of PNG that it is stored as.</summary>
/// <param name="Width">In pixels.</param>
/// <param name="Height">In pixels.</param>
/// <param name="Rgba">Four bytes to a pixel, rows from the top. Alpha is not stored.</param>
internal sealed record Thumbnail(int Width, int Height, byte[] Rgba)
{
    /// <summary>In pixels. Noise of this size still fits a header.</summary>
    public const int MaxSide = 512;

    private const int WidthAt = 16, HeightAt = 20, KindAt = 24, DataAt = 41;

    // Each byte is stored as its difference from that of the pixel to its left.
    private const byte SubFilter = 1;

    private static ReadOnlySpan<byte> Signature => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    // Eight bits each of red, green and blue, not interlaced.
    private static ReadOnlySpan<byte> Kind => [8, 2, 0, 0, 0];

    /// <summary>Reads what <see cref="ToPng"/> writes, and gives null for anything else.</summary>
    public static Thumbnail? FromPng(ReadOnlySpan<byte> png)
    {
        if (png.Length < DataAt || !png.StartsWith(Signature) || !png[KindAt..].StartsWith(Kind)) return null;
        var (width, height) = (BinaryPrimitives.ReadInt32BigEndian(png[WidthAt..]), BinaryPrimitives.ReadInt32BigEndian(png[HeightAt..]));
        if (width is < 1 or > MaxSide || height is < 1 or > MaxSide) return null;
        var (row, rgba) = (new byte[1 + (3 * width)], new byte[4 * width * height]);
        rgba.AsSpan().Fill(byte.MaxValue);
        try
        {
            using var rows = new ZLibStream(new MemoryStream(png[DataAt..].ToArray()), CompressionMode.Decompress);
            for (var y = 0; y < height; y++)
            {
                rows.ReadExactly(row);
                if (row[0] != SubFilter) return null;
                for (var at = 4; at < row.Length; at++) row[at] += row[at - 3];
                for (var x = 0; x < width; x++) row.AsSpan(1 + (3 * x), 3).CopyTo(rgba.AsSpan(4 * ((y * width) + x)));
            }
            return new(width, height, rgba);
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException)
        {
            return null;
        }
    }

    public byte[] ToPng()
    {
        Span<byte> size = stackalloc byte[8];
        BinaryPrimitives.WriteInt32BigEndian(size, Width);
        BinaryPrimitives.WriteInt32BigEndian(size[4..], Height);
        return [.. Signature, .. Chunk("IHDR"u8, [.. size, .. Kind]), .. Chunk("IDAT"u8, CompressRows()), .. Chunk("IEND"u8, [])];
    }

    private static byte[] Chunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        byte[] chunk = [0, 0, 0, 0, .. type, .. data, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(chunk, data.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), Crc32.HashToUInt32(chunk.AsSpan(4..^4)));
        return chunk;
    }

    private byte[] CompressRows()
    {
        using var compressed = new MemoryStream();
        using (var rows = new ZLibStream(compressed, CompressionLevel.Optimal))
        {
            var row = new byte[1 + (3 * Width)];
            row[0] = SubFilter;
            for (var y = 0; y < Height; y++)
            {
                for (var x = 0; x < Width; x++) Rgba.AsSpan(4 * ((y * Width) + x), 3).CopyTo(row.AsSpan(1 + (3 * x)));
                for (var at = row.Length - 1; at >= 4; at--) row[at] -= row[at - 3];
                rows.Write(row);
            }
        }
        return compressed.ToArray();
    }
}
