using System.IO.Compression;
using System.IO.Hashing;
using Galley.Importing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Galley.Cooker.Textures;

/// <summary>
/// Checks a PNG's chunks. StbImageSharp reads no checksum, inflates without limit, swaps the colours of Apple's variant,
/// and refuses a transparency chunk that viewers ignore.
/// </summary>
internal static class PngFraming
{
    private const int Signature = 8, Framing = 12, HeaderSize = 13, Grey = 0, Rgb = 2, Paletted = 3, AlphaBit = 4;

    // Places in the header chunk, counted from its name.
    private const int WidthAt = 4, HeightAt = 8, DepthAt = 12, ColorTypeAt = 13;

    // A 1-bit image deflates 1032 to 1 at best.
    private const int MostPixelsPerByte = 8 * 1032;

    /// <summary>Returns a copy that is safe to decode.</summary>
    public static byte[] Check(ReadOnlySpan<byte> file, Action<int, string> warn)
    {
        var copy = WithEnd(file, warn);
        var rest = copy.AsSpan(Math.Min(Signature, copy.Length));
        var header = ReadHeader(NextChunk(ref rest), file.Length);
        using var packed = new MemoryStream();
        var paletteSize = 0;
        for (var chunk = NextChunk(ref rest); !chunk.StartsWith("IEND"u8); chunk = NextChunk(ref rest))
        {
            var data = chunk[4..];
            if (chunk.StartsWith("PLTE"u8)) paletteSize = data.Length / 3;
            else if (chunk.StartsWith("IDAT"u8)) packed.Write(data);
            else if (chunk.StartsWith("tRNS"u8) && (packed.Length > 0 || !FitsAsTransparency(data.Length, header.ColorType, paletteSize)))
                "skIp"u8.CopyTo(chunk); // A name that no decoder knows, marked as safe to ignore.
        }
        CheckInflatedSize(packed, header.MostBytes);
        return copy;
    }

    /// <summary>False only if the start of the file rules alpha out.</summary>
    public static bool MayHaveAlpha(ReadOnlySpan<byte> head)
    {
        const int ColorTypeInFile = Signature + sizeof(uint) + ColorTypeAt;
        if (head.Length <= ColorTypeInFile || (head[ColorTypeInFile] & AlphaBit) != 0) return true;
        for (long at = Signature; at + 8 <= head.Length; at += Framing + (long)ReadUInt32BigEndian(head[(int)at..]))
        {
            var name = head.Slice((int)at + 4, 4);
            if (name.SequenceEqual("tRNS"u8)) return true;
            if (name.SequenceEqual("IDAT"u8)) return false;
        }
        return true;
    }

    // Viewers stop reading at the last pixel, so an end chunk that is missing, cut or wrongly summed goes unseen.
    private static byte[] WithEnd(ReadOnlySpan<byte> file, Action<int, string> warn)
    {
        ReadOnlySpan<byte> end = [0, 0, 0, 0, (byte)'I', (byte)'E', (byte)'N', (byte)'D', 0xAE, 0x42, 0x60, 0x82];
        var (at, hasPixels) = (Signature, false);
        while (at + Framing <= file.Length && ReadUInt32BigEndian(file[at..]) <= file.Length - at - Framing)
        {
            if (file[at..].StartsWith(end)) return file.ToArray();
            if (file[(at + 4)..].StartsWith("IEND"u8)) break;
            hasPixels |= file[(at + 4)..].StartsWith("IDAT"u8);
            at += Framing + ReadInt32BigEndian(file[at..]);
        }
        if (!hasPixels || (at + 8 <= file.Length && file[(at + 4)..].StartsWith("IDAT"u8))) return file.ToArray();
        warn(TextureCodes.Repaired, "The PNG has no proper end, but its pixels are whole.");
        return [.. file[..at], .. end];
    }

    /// <summary>The chunk's name and data.</summary>
    private static Span<byte> NextChunk(scoped ref Span<byte> rest)
    {
        if (rest.Length < Framing || ReadUInt32BigEndian(rest) > rest.Length - Framing) throw Damaged("it is cut short");
        var chunk = rest.Slice(4, 4 + ReadInt32BigEndian(rest));
        var critical = char.IsAsciiLetterUpper((char)chunk[0]);
        if (critical && Crc32.HashToUInt32(chunk) != ReadUInt32BigEndian(rest[(4 + chunk.Length)..]))
            throw Damaged("a checksum does not match");
        rest = rest[(8 + chunk.Length)..];
        return chunk;
    }

    private static (int ColorType, long MostBytes) ReadHeader(ReadOnlySpan<byte> chunk, long fileSize)
    {
        if (chunk.StartsWith("CgBI"u8))
            throw new ImportException(TextureCodes.Unsupported, "Xcode has rewritten the PNG for an app. Use the original image.");
        if (!chunk.StartsWith("IHDR"u8) || chunk.Length != 4 + HeaderSize) throw Damaged("it has no header");
        long width = ReadUInt32BigEndian(chunk[WidthAt..]), height = ReadUInt32BigEndian(chunk[HeightAt..]);
        Bitmap.CheckSize(width, height);
        if (width * height > fileSize * MostPixelsPerByte) throw Damaged("it is too short for its width and height");

        // Room for four channels, each interlaced row's filter byte, and the padding that some encoders leave.
        return (chunk[ColorTypeAt], (((width * (chunk[DepthAt] == 16 ? 8 : 4)) + 8) * height) + (1 << 20));
    }

    private static bool FitsAsTransparency(int length, int colorType, int paletteSize) =>
        colorType switch { Grey => length == 2, Rgb => length == 6, Paletted => length > 0 && length <= paletteSize, _ => false };

    private static void CheckInflatedSize(MemoryStream packed, long mostBytes)
    {
        // Past zlib's header, so that its checksum, which viewers overlook, is not read.
        packed.Position = 2;
        using var pixels = new DeflateStream(packed, CompressionMode.Decompress);
        var scratch = new byte[64 * 1024];
        try
        {
            for (int read; (read = pixels.Read(scratch)) > 0;)
                if ((mostBytes -= read) < 0) throw Damaged("it holds far more data than its width and height need");
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged("its pixels cannot be decoded");
        }
    }

    private static ImportException Damaged(string cause) => Bitmap.Damaged("PNG", cause);
}
