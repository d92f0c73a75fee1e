using System.Runtime.InteropServices;
using System.Text;
using Galley.Cooker.Textures;
using static Galley.Cooker.Tests.Textures.Pictures;

namespace Galley.Cooker.Tests.Textures;

/// <summary>WebP, BMP, PSD and HDR, against what other programs write and read.</summary>
public sealed class MoreFormatTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public MoreFormatTests()
    {
        _folder.WriteFile("opaque.tga", Photo(37, 23));
        _folder.WriteFile("clear.tga", Photo(37, 23, alpha: true));
    }

    [SkippableTheory]
    [InlineData("opaque", "bmp:", 0)]
    [InlineData("clear", "bmp:", 0)]
    [InlineData("opaque", "bmp2:", 0)]
    [InlineData("opaque", "-colors 200 -type palette -compress none bmp2:", 0)]
    [InlineData("opaque", "-colors 200 -type palette -compress rle bmp3:", 0)]
    [InlineData("opaque", "-colors 12 -type palette bmp3:", 0)]
    [InlineData("opaque", "-monochrome bmp:", 0)]
    [InlineData("opaque", "-define bmp:subtype=RGB565 bmp:", 1)]
    [InlineData("opaque", "psd:", 0)]
    [InlineData("clear", "-compress rle psd:", 0)]
    [InlineData("opaque", "-depth 16 -compress rle psd:", 0)]
    [InlineData("opaque", "-depth 16 -compress none psd:", 0)]
    [InlineData("opaque", "-colorspace gray psd:", 0)]
    [InlineData("opaque", "-colorspace cmyk psd:", 2)]
    [InlineData("clear", "-define webp:lossless=true webp:", 0)]
    [InlineData("clear", "webp:", 0)]
    [InlineData("opaque", "webp:", 0)]
    public void A_file_has_the_pixels_that_ImageMagick_reads_and_survives_damage(string source, string options, int tolerance)
    {
        _folder.Run($"convert {source}.tga -alpha {(source == "clear" ? "on" : "off")} {options}made");
        _folder.Run("convert -define psd:alpha-unblend=off made[0] -colorspace sRGB -depth 8 rgba:expected");
        var file = _folder.Read("made");

        var (expected, cooked) = (_folder.Read("expected"), Cook(file, Exact).Mip(0).ToArray());
        Assert.Equal(expected.Length, cooked.Length);
        Assert.InRange(expected.Zip(cooked).Max(pair => Math.Abs(pair.First - pair.Second)), 0, tolerance);
        Assert.True(source != "clear" || AlphaChannel.MayBeIn(file));
        Refusal(file[..(file.Length - 40)]);
        Mutations.Survive(new TextureImporter(), file, 150);
    }

    [SkippableTheory]
    [InlineData("simple.webp")]
    [InlineData("simple-rgb.webp")]
    public void The_corpus_WebP_files_match_the_reference_decoder(string name)
    {
        _folder.CopyIn(Corpus.PathOf($"formats/{name}"), "in.webp");
        _folder.Run("dwebp in.webp -o out.png");
        Assert.Equal(Cook(_folder.Read("out.png"), Exact).Mip(0).ToArray(), Cook(_folder.Read("in.webp"), Exact).Mip(0).ToArray());
    }

    [SkippableFact]
    public void A_WebP_with_a_wrong_length_or_several_frames_cooks_with_a_warning()
    {
        _folder.Run("convert opaque.tga one.webp");
        _folder.Run("convert opaque.tga -negate other.webp");
        _folder.Run("img2webp one.webp other.webp -o two.webp");
        var wrong = _folder.Read("one.webp");
        wrong[5] += 9;

        Assert.Contains("wrong length", WarningOf(wrong));
        Assert.Contains("first frame", WarningOf(_folder.Read("two.webp")));
    }

    [Fact]
    public void A_BMP_of_4_bit_runs_may_skip_pixels_and_name_colours_past_its_palette()
    {
        byte[] runs = [3, 0x12, 0, 0, 0, 2, 1, 0, 0, 3, 0x2F, 0x10, 0, 1];
        byte[] file = [.. "BM"u8, .. MemoryMarshal.AsBytes<int>([0, 0, 66, 40, 4, 2, 0x40001, 2, 0, 0, 0, 3, 0, 10, 20, 30]), .. runs];

        Assert.Equal([10, 30, 0, 20, 20, 30, 20, 10], Cook(file, Exact).Mip(0).ToArray().Chunk(4).Select(pixel => (int)pixel[2]));
    }

    [Fact]
    public void A_PSD_loses_the_white_that_Photoshop_flattens_its_layers_over() =>
        Assert.Equal([255, 0, 0, 128], Cook(Psd([], [255, 127, 127, 128]), Exact).Mip(0).ToArray());

    [Fact]
    public void A_PSD_may_be_grey_with_alpha_or_indexed_with_a_transparent_colour()
    {
        byte[] palette = [.. Enumerable.Range(0, 768).Select(at => (byte)(at / 3))];
        byte[] transparent = [.. "8BIM"u8, 4, 0x17, 0, 0, 0, 0, 0, 2, 0, 9];

        Assert.Equal([7, 7, 7, 99], Cook(Psd([], [7, 99], mode: 1), Exact).Mip(0).ToArray());
        Assert.Equal([3, 88, 173, 0], Cook(Psd(transparent, [9], mode: 2, palette), Exact).Mip(0).ToArray());
    }

    [Fact]
    public void A_PSD_saved_with_no_flattened_picture_says_which_option_to_turn_on() => Assert.Contains(
        "Maximize Compatibility", Refusal(Psd([.. "8BIM"u8, 4, 0x21, 0, 0, 0, 0, 0, 6, 0, 0, 0, 1, 0, 0], [255, 255, 255, 255])).Message);

    [Theory]
    [InlineData("-Y 1 +X 2", 2, 1, 40)]
    [InlineData("-Y 1 -X 2", 2, 1, 0.25f)]
    [InlineData("+Y 2 +X 1", 1, 2, 0.25f)]
    [InlineData("+X 1 -Y 2", 1, 2, 40)]
    public void An_HDR_keeps_light_brighter_than_white_in_any_order_of_rows(string shape, int width, int height, float first)
    {
        var texture =
            Cook([.. Encoding.ASCII.GetBytes($"#?RGBE\r\nFORMAT=32-bit_rle_rgbe\r\n\r\n{shape}\n"), 160, 0, 0, 134, 128, 0, 0, 127]);

        Assert.Equal((width, height, TextureFormat.Rgb9E5), (texture.Width, texture.Height, texture.Format));
        Assert.Equal(first, LightOf(texture, 0)[0].X);
        Assert.Equal(20.125f, LightOf(texture, 1)[0].X);
    }

    [SkippableFact]
    public void The_corpus_panorama_has_the_light_that_StbImageSharp_reads()
    {
        var file = File.ReadAllBytes(Corpus.PathOf("formats/dresden_square_1k.hdr"));
        var floats = StbImageSharp.ImageResultFloat.FromMemory(file, StbImageSharp.ColorComponents.RedGreenBlue).Data;
        var expected = MemoryMarshal.Cast<float, Vector3>(floats.AsSpan()).ToArray();

        Assert.Contains(expected, light => light.X > 2);
        Assert.Equal(0, expected.Zip(LightOf(Cook(file), 0)).Max(pair => Vector3.Distance(pair.First, pair.Second)));
    }

    [SkippableFact]
    public void A_damaged_HDR_cooks_or_is_refused()
    {
        _folder.Run("convert opaque.tga made.hdr");
        var file = _folder.Read("made.hdr");
        Assert.Equal(TextureCodes.Damaged, Refusal(file[..^1]).Code);
        Assert.Equal(TextureCodes.Damaged, Refusal([.. "#?RADIANCE\n\n-Y 16384 +X 16384\n"u8, .. new byte[999]]).Code);
        Mutations.Survive(new TextureImporter(), file, 400);
    }

    [SkippableFact]
    public void A_progressive_JPEG_that_ends_between_its_scans_is_not_taken_for_whole()
    {
        _folder.Run("convert opaque.tga -interlace JPEG made.jpg");
        var file = _folder.Read("made.jpg");

        Assert.Contains("no end marker", WarningOf(file[..^2]));
        Assert.Contains("cut short", Refusal(file[..file.AsSpan().LastIndexOf<byte>([0xFF, 0xDA])]).Message);
    }

    public void Dispose() => _folder.Dispose();

    private static Vector3[] LightOf(Texture texture, int level) =>
        [.. MemoryMarshal.Cast<byte, uint>(texture.Mip(level)).ToArray().Select(SharedExponent.Unpack)];

    // One pixel, with a layer section.
    private static byte[] Psd(byte[] resources, byte[] channels, byte mode = 3, byte[]? palette = null) =>
    [
        .. "8BPS"u8, 0, 1, 0, 0, 0, 0, 0, 0, 0, (byte)channels.Length, 0, 0, 0, 1, 0, 0, 0, 1, 0, 8, 0, mode,
        0, 0, (byte)(palette is null ? 0 : 3), 0, .. palette ?? [],
        0, 0, 0, (byte)resources.Length, .. resources, 0, 0, 0, 4, 0, 0, 0, 0, 0, 0, .. channels,
    ];
}
