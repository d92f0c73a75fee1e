using System.Diagnostics;
using System.Security.Cryptography;
using Galley.Cooker.Textures;
using Galley.Importing;
using static Galley.Cooker.Tests.Textures.Pictures;

namespace Galley.Cooker.Tests.Textures;

public class TextureCookingTests
{
    [Theory]
    [InlineData(true, 188)]
    [InlineData(false, 128)]
    public void A_checker_averages_as_light_unless_it_is_data(bool srgb, int grey)
    {
        var texture = Cook(Tga(8, 8, (x, y) => (x + y) % 2 == 0 ? 0xFFFFFFFF : 0xFF000000), Exact with { Srgb = srgb });
        Assert.Equal(4, texture.Mips);
        Assert.InRange(texture.Mip(3)[0], grey - 1, grey);
    }

    [Theory]
    [InlineData(32, true)]
    [InlineData(37, true)]
    [InlineData(32, false)]
    [InlineData(37, false)]
    public void A_cut_out_on_black_has_no_dark_fringe(int side, bool compressed)
    {
        var texture = Cook(Tga(side, side, (x, y) => (x * x) + (y * y) < 300 ? 0xFFFFFF00 : 0), compressed ? null : Exact);
        for (var level = compressed ? 0 : 1; level < texture.Mips; level++)
            Assert.All(TexelDecoder.Decode(texture, level).Chunk(4), pixel => Assert.Equal([255, 255, 0], pixel[..3]));
    }

    [Fact]
    public void The_last_column_of_an_odd_image_counts_in_its_mips() =>
        Assert.Equal(85, Cook(Tga(3, 1, (x, _) => x == 2 ? 0xFFFF0000 : 0xFF000000), Exact with { Srgb = false }).Mip(1)[0]);

    [Fact]
    public void The_mips_of_a_normal_map_have_unit_length()
    {
        var texture = Cook(Tga(2, 2, (x, _) => x == 0 ? 0xFF2580DA : 0xFFDA80DA), Exact with { NormalMap = true });
        Assert.False(texture.Srgb);
        Assert.Equal(255, texture.Mip(1)[2]);
    }

    [Fact]
    public void MaxSize_keeps_the_shape()
    {
        var texture = Cook(Photo(100, 30), new() { MaxSize = 40, Mips = false });
        Assert.Equal((40, 12, 1), (texture.Width, texture.Height, texture.Mips));
    }

    [Theory]
    [InlineData(1, 1, false, false)]
    [InlineData(3, 70, true, false)]
    [InlineData(130, 67, false, false)]
    [InlineData(130, 67, true, false)]
    [InlineData(13, 6, false, true)]
    [InlineData(13, 6, true, true)]
    public void Any_size_compresses_and_looks_the_same(int width, int height, bool alpha, bool best)
    {
        var file = Photo(width, height, alpha);
        var texture = Cook(file, new()
        {
            // Auto would take the smallest of these for palettes.
            Compression = width > 100 ? TextureCompression.Auto : alpha ? TextureCompression.Bc3 : TextureCompression.Bc1,
            Quality = best ? CompressionQuality.Best : CompressionQuality.Fast,
        });
        ((ICookedAsset)texture).Validate();
        Assert.Equal(alpha ? TextureFormat.Bc3 : TextureFormat.Bc1, texture.Format);
        Assert.Equal((1, 1), texture.SizeOfMip(texture.Mips - 1));
        byte[] exact = Cook(file, Exact).Mip(0).ToArray(), shown = Cook(PngExporter.Export(texture), Exact).Mip(0).ToArray();
        var visible = Enumerable.Range(0, exact.Length).Where(at => at % 4 == 3 || exact[at | 3] > 0);
        Assert.InRange(Math.Sqrt(visible.Average(at => Math.Pow(exact[at] - shown[at], 2))), 0, 3.5);
    }

    [Fact]
    public void Flat_colours_come_back_within_two_levels()
    {
        var shown = TexelDecoder.Decode(Cook(Tga(1024, 4, (x, _) => 0xFF000000 | (uint)(x / 4 * 0x010101))), 0);
        for (var x = 0; x < 1024; x++) Assert.All(shown[(4 * x)..((4 * x) + 3)], value => Assert.InRange(value - (x / 4), -2, 2));
    }

    [Fact]
    public void A_plugin_makes_a_texture_from_pixels_that_fill_it()
    {
        Assert.Equal([1, 2, 3, 4], Texture.FromPixels(1, 1, [1, 2, 3, 4]).Mip(0).ToArray());
        Assert.Throws<ArgumentException>(() => Texture.FromPixels(2, 1, [1, 2, 3, 4]));
    }

    [Fact]
    public void Cooked_bytes_are_the_same_on_every_machine()
    {
        var noise = new Random(1);
        Texture[] textures =
        [
            Cook(Photo(136, 20)),
            Cook(Photo(76, 22, alpha: true)),
            Cook(Photo(33, 18), new() { NormalMap = true, Compression = TextureCompression.Bc1 }),
            Cook(Tga(72, 16, (_, _) => (uint)noise.NextInt64())),
        ];
        var hash = SHA256.HashData([.. textures.SelectMany(texture => texture.Pixels.ToArray())]);
        Assert.Equal("34feec4fd9a40cfc", Convert.ToHexStringLower(hash)[..16]);
    }

    [SkippableTheory]
    [InlineData("DOTNET_EnableHWIntrinsic=0")]
    [InlineData("DOTNET_MaxVectorTBitWidth=128")]
    [InlineData("DOTNET_MaxVectorTBitWidth=512")]
    public void Every_vector_width_cooks_those_bytes(string setting)
    {
        var assembly = typeof(TextureCookingTests).Assembly.Location;
        string[] arguments = ["test", assembly, "-e", setting, "--filter", nameof(Cooked_bytes_are_the_same_on_every_machine)];
        var start = new ProcessStartInfo(Needs.Program("dotnet"), arguments) { RedirectStandardOutput = true };
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        using var run = Process.Start(start)!;
        Assert.Matches(@"Failed:\s+0, Passed:\s+1,", run.StandardOutput.ReadToEnd());
    }
}
