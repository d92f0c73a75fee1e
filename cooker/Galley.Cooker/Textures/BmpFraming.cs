using Galley.Importing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Textures;

/// <summary>
/// Checks a BMP's header, and gives the file again in the one plain form that StbImageSharp reads without fault. That library pads a file
/// that is cut short, refuses run-length encoding, and gives stale memory for an index outside the palette.
/// </summary>
internal static class BmpFraming
{
    private const int PixelsOffsetAt = 10, InfoAt = 14, CoreSize = 12, InfoSize = 40, MasksSize = 16, V4Size = 108;
    private const int Plain = 0, Runs8 = 1, Runs4 = 2, Masks = 3, MasksWithAlpha = 6;

    // Places in the info header, counted from the start of the file.
    private const int WidthAt = 18, HeightAt = 22, PlanesAt = 26, BitsAt = 28, CompressionAt = 30, MasksAt = 54;

    // A run of two bytes gives 255 pixels, and the marks that skip pixels could otherwise give any number.
    private const int MostPixelsPerByte = 4096;

    public static bool MayHaveAlpha(ReadOnlySpan<byte> head) => head.Length < BitsAt + 2 || head[BitsAt] is 16 or 32;

    /// <summary>Returns a copy that is safe to decode.</summary>
    public static byte[] Check(ReadOnlySpan<byte> file)
    {
        var header = ReadHeader(file);
        var pixels = file[header.PixelsAt..];
        if (header.Compression is Runs8 or Runs4)
        {
            if ((long)header.Width * header.Rows > (long)file.Length * MostPixelsPerByte) throw Damaged("it is too short for its size");
            var plain = header with { Bits = 8, Compression = Plain };
            return Assemble(plain, file, BmpRuns.Unpack(pixels, header.Width, header.Rows, plain.Stride, header.Bits));
        }
        // Some writers leave out the last row's padding.
        var needed = ((long)header.Stride * (header.Rows - 1)) + (((header.Width * header.Bits) + 7) / 8);
        return pixels.Length >= needed ? Assemble(header, file, pixels) : throw Damaged("it is cut short");
    }

    private static Header ReadHeader(ReadOnlySpan<byte> file)
    {
        if (file.Length < InfoAt + CoreSize) throw Damaged("it is cut short");
        var size = ReadUInt32LittleEndian(file[InfoAt..]);
        if (size is not (CoreSize or (>= InfoSize and <= 124))) throw Damaged("its header has an unknown size");
        var pixelsAt = ReadUInt32LittleEndian(file[PixelsOffsetAt..]);
        if (pixelsAt > file.Length || pixelsAt < InfoAt + size) throw Damaged("it is cut short");
        var header = size == CoreSize
            ? new Header(ReadUInt16LittleEndian(file[18..]), ReadUInt16LittleEndian(file[20..]), file[24], Plain)
            : new Header(
                ReadInt32LittleEndian(file[WidthAt..]), ReadInt32LittleEndian(file[HeightAt..]),
                ReadUInt16LittleEndian(file[BitsAt..]), ReadInt32LittleEndian(file[CompressionAt..]));
        Bitmap.CheckSize(header.Width, Math.Abs((long)header.Height));
        return header is { Compression: Plain, Bits: 1 or 4 or 8 or 16 or 24 or 32 } or { Compression: Runs8, Bits: 8 }
            or { Compression: Runs4, Bits: 4 } or { Compression: Masks or MasksWithAlpha, Bits: 16 or 32 }
            ? header with { Size = (int)size, PixelsAt = (int)pixelsAt }
            : throw new ImportException(TextureCodes.Unsupported,
                "The BMP has an unusual bit depth or compression. Export it as a 24-bit or 32-bit BMP, or as PNG.");
    }

    private static byte[] Assemble(Header header, ReadOnlySpan<byte> file, ReadOnlySpan<byte> pixels)
    {
        var hasMasks = header.Compression is Masks or MasksWithAlpha;
        var (size, colors) = (hasMasks ? V4Size : InfoSize, header.Bits <= 8 ? 1 << header.Bits : 0);
        var start = InfoAt + size + (4 * colors);
        var copy = new byte[start + ((long)header.Stride * header.Rows)];
        "BM"u8.CopyTo(copy);
        ReadOnlySpan<(int At, int Value)> fields =
        [
            (PixelsOffsetAt, start), (InfoAt, size), (WidthAt, header.Width), (HeightAt, header.Height),
            (PlanesAt, 1 | (header.Bits << 16)), (CompressionAt, hasMasks ? Masks : Plain),
        ];
        foreach (var (at, value) in fields) WriteInt32LittleEndian(copy.AsSpan(at), value);
        if (hasMasks) CopyMasks(header, file, copy.AsSpan(MasksAt, MasksSize));

        var palette = file[(InfoAt + header.Size)..header.PixelsAt];
        var entrySize = header.Size == CoreSize ? 3 : 4;
        for (var color = 0; color < Math.Min(colors, palette.Length / entrySize); color++)
            palette.Slice(color * entrySize, 3).CopyTo(copy.AsSpan(InfoAt + size + (4 * color)));
        pixels[..Math.Min(pixels.Length, copy.Length - start)].CopyTo(copy.AsSpan(start));
        return copy;
    }

    private static void CopyMasks(Header header, ReadOnlySpan<byte> file, Span<byte> masks)
    {
        var length = header.Compression == MasksWithAlpha || header.Size >= InfoSize + MasksSize ? MasksSize : MasksSize - 4;
        if (MasksAt + length > header.PixelsAt) throw Damaged("it has no colour masks");
        file.Slice(MasksAt, length).CopyTo(masks);
        for (var at = 0; at < MasksSize; at += 4)
        {
            // The library reads eight bits of a channel at most, so a wider one keeps its top eight.
            var mask = ReadUInt32LittleEndian(masks[at..]);
            while (uint.PopCount(mask) > 8) mask &= mask - 1;
            WriteUInt32LittleEndian(masks[at..], mask);
        }
    }

    private static ImportException Damaged(string cause) => Bitmap.Damaged("BMP", cause);

    /// <param name="Width">In pixels.</param>
    /// <param name="Height">Negative where rows go from the top.</param>
    /// <param name="Bits">In a pixel.</param>
    /// <param name="Compression">How pixels are stored.</param>
    private sealed record Header(int Width, int Height, int Bits, int Compression)
    {
        public int Size { get; init; }

        public int PixelsAt { get; init; }

        public int Rows => Math.Abs(Height);

        public int Stride => ((Width * Bits) + 31) / 32 * 4;
    }
}
