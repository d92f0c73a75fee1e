using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using Galley.Cooker.Textures;
using StbImageWriteSharp;
using static Galley.Cooker.Tests.Textures.Pictures;

namespace Galley.Cooker.Tests.Textures;

/// <summary>Corners of the TGA, PNG and JPEG formats that few files reach.</summary>
public sealed class OddImageTests
{
    [Fact]
    public void A_run_may_cross_rows_and_overshoot_the_last() => Assert.Equal(
        [9, 9, 9, 5],
        Cook([.. Header(11, 2, 2, 8, 0x20), 0x82, 9, 0x85, 5], Exact).Mip(0).ToArray().Chunk(4).Select(pixel => (int)pixel[0]));

    [Theory]
    [InlineData(495, 0, 255)]
    [InlineData(495, 1, 255)]
    [InlineData(495, 2, 255)]
    [InlineData(495, 3, 128)]
    [InlineData(0, 0, 128)]
    public void An_extension_area_of_version_2_decides_whether_there_is_alpha(int size, byte type, int alpha)
    {
        byte[] area = [.. BitConverter.GetBytes((short)size), .. new byte[492], type];
        byte[] footer = [22, .. new byte[7], .. "TRUEVISION-XFILE.\0"u8];
        Assert.Equal(alpha, Cook([.. Tga(1, 1, (_, _) => 0x80804000), .. area, .. footer], Exact).Mip(0)[3]);
    }

    [Theory]
    [InlineData(15, 1, 255)]
    [InlineData(16, 0, 255)]
    [InlineData(16, 1, 0)]
    public void The_top_bit_of_a_palette_entry_is_alpha_only_where_the_header_says_so(byte bits, int alphaBits, byte alpha)
    {
        byte[] file = [0, 1, 1, 0, 0, 2, 0, bits, .. Header(1, 2, 1, 8, alphaBits)[8..], 0x00, 0xFC, 0x1F, 0x00, 0, 1];
        Assert.Equal([255, 0, 0, 255, 0, 0, 255, alpha], Cook(file, Exact).Mip(0).ToArray());
    }

    [Fact]
    public void A_TGA_of_a_depth_that_the_format_lacks_is_refused_as_such()
    {
        Assert.Contains("1-bit pixels", Refusal([.. Header(3, 8, 1, 1, 0), 0xAA]).Message);
        Assert.Contains("8-bit palette", Refusal([0, 1, 1, 0, 0, 1, 0, 8, .. Header(1, 1, 1, 8, 0)[8..], 7, 0]).Message);
    }

    [Fact]
    public void A_transparency_chunk_that_does_not_apply_is_ignored_as_viewers_ignore_it()
    {
        Assert.Equal([1, 2, 3, 4], Cook(Png(6, [0, 1, 2, 3, 4], Chunk("tRNS", new byte[6])), Exact).Mip(0).ToArray());
        Assert.Equal([1, 2, 3, 255], Cook(Png(3, [0, 0], [.. Chunk("PLTE", [1, 2, 3]), .. Chunk("tRNS", [9, 9])]), Exact).Mip(0).ToArray());
        Assert.Equal([1, 2, 3, 9], Cook(Png(3, [0, 0], [.. Chunk("PLTE", [1, 2, 3]), .. Chunk("tRNS", [9])]), Exact).Mip(0).ToArray());
        Assert.Equal([1, 2, 3, 0], Cook(Png(2, [0, 1, 2, 3], Chunk("tRNS", [0, 1, 0, 2, 0, 3])), Exact).Mip(0).ToArray());
    }

    [Fact]
    public void A_PNG_that_Xcode_has_rewritten_is_refused_by_name()
    {
        var png = Png(6, [0, 1, 2, 3, 4], []);
        Assert.Contains("Xcode", Refusal([.. png[..8], .. Chunk("CgBI", new byte[4]), .. png[8..]]).Message);
    }

    [Fact]
    public void A_small_PNG_cannot_inflate_to_any_size() =>
        Assert.Contains("more data than", Refusal(Png(6, new byte[32 << 20], [])).Message);

    [Fact]
    public void A_JPEG_with_no_scan_is_refused_and_not_filled_from_stale_memory()
    {
        using var stream = new MemoryStream();
        new ImageWriter().WriteJpg(new byte[8 * 8 * 4], 8, 8, ColorComponents.RedGreenBlueAlpha, stream, 90);
        var jpeg = stream.ToArray();
        Assert.Equal(TextureCodes.Damaged, Refusal([.. jpeg[..jpeg.AsSpan().LastIndexOf<byte>([0xFF, 0xDA])], 0xFF, 0xD9]).Code);
    }

    private static byte[] Png(byte colorType, byte[] rows, byte[] chunks)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal)) zlib.Write(rows);
        byte[] header = [0, 0, 0, 1, 0, 0, 0, 1, 8, colorType, 0, 0, 0];
        return [0x89, .. "PNG\r\n\x1a\n"u8, .. Chunk("IHDR", header), .. chunks, .. Chunk("IDAT", packed.ToArray()), .. Chunk("IEND", [])];
    }

    private static byte[] Chunk(string name, byte[] data)
    {
        byte[] chunk = [0, 0, 0, 0, .. Encoding.ASCII.GetBytes(name), .. data, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(chunk, data.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), Crc32.HashToUInt32(chunk.AsSpan(4..^4)));
        return chunk;
    }
}
