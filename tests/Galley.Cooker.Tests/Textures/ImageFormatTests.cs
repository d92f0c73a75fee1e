using System.Diagnostics;
using System.Security.Cryptography;
using Galley.Cooker.Textures;
using Galley.Importing;
using StbImageWriteSharp;
using static Galley.Cooker.Tests.Textures.Pictures;

namespace Galley.Cooker.Tests.Textures;

public class ImageFormatTests
{
    private static readonly byte[] Paletted =
        [0, 1, 9, 5, 0, 2, 0, 24, .. Header(9, 3, 1, 8, 0x20)[8..], 1, 2, 3, 4, 5, 6, 0x81, 6, 0, 5];

    [SkippableFact]
    public void Every_corpus_TGA_and_its_PNG_twin_give_the_expected_pixels() => Assert.All(Corpus.Expected("tga"), row =>
    {
        foreach (var path in new[] { row["path"], Path.ChangeExtension(row["path"], ".expected.png") })
        {
            var texture = Cook(File.ReadAllBytes(Corpus.PathOf($"tga/{path}")), Exact);
            Assert.Equal($"{row["width"]}x{row["height"]}", $"{texture.Width}x{texture.Height}");
            Assert.Equal(row["sha256"], Convert.ToHexStringLower(SHA256.HashData(texture.Mip(0))));
        }
    });

    [Fact]
    public void A_palette_may_start_at_any_index_and_a_pixel_outside_it_is_an_error()
    {
        Assert.Equal([6, 5, 4, 255, 6, 5, 4, 255, 3, 2, 1, 255], Cook(Paletted, Exact).Mip(0).ToArray());
        Assert.Contains("colour 4", Refusal([.. Paletted[..^1], 4]).Message);
        Assert.Contains("colour 7", Refusal([.. Paletted[..^1], 7]).Message);
    }

    [Fact]
    public void Alpha_that_is_all_zero_is_opaque() =>
        Assert.Equal([1, 2, 3, 255], Cook(Tga(1, 1, (_, _) => 0x010203), Exact).Mip(0).ToArray());

    [Fact]
    public void A_mask_that_is_declared_unused_is_dropped_with_a_warning()
    {
        var context = new LooseImportContext("Mask.tga", [.. Header(2, 2, 1, 32, 0), 0, 0, 0, 9, 0, 0, 0, 200]);
        Assert.Equal(TextureFormat.Bc1, new TextureImporter().Import(context, new()).Format);
        Assert.Contains("declares no alpha", Assert.Single(context.Warnings));
    }

    [Fact]
    public void Premultiplied_alpha_is_undone()
    {
        byte[] file = [.. Tga(1, 1, (_, _) => 0x80804000), 239, 1, .. new byte[492], 4, 22, .. new byte[7], .. "TRUEVISION-XFILE.\0"u8];
        Assert.Equal([255, 128, 0, 128], Cook(file, Exact).Mip(0).ToArray());
    }

    [Fact]
    public void A_file_that_is_cut_short_is_an_error_unless_every_pixel_is_there()
    {
        var exact = Cook(Photo(9, 7), Exact);
        using var jpeg = new MemoryStream();
        new ImageWriter().WriteJpg(exact.Mip(0).ToArray(), 9, 7, ColorComponents.RedGreenBlueAlpha, jpeg, 90);
        (byte[] File, int EndMarker)[] files = [(Photo(9, 7), 0), (Paletted, 0), (PngExporter.Export(exact), 12), (jpeg.ToArray(), 2)];
        foreach (var (file, endMarker) in files)
        {
            for (var length = 0; length < file.Length; length++)
            {
                var cut = file[..length];
                // A JPEG ends with blocks that lie outside the image, and can do without them.
                if (length < file.Length - endMarker && Record.Exception(() => Cook(cut)) is ImportException) continue;
                Assert.Equal(Cook(file, Exact).Pixels.ToArray(), Cook(cut, Exact).Pixels.ToArray());
                Assert.Contains("pixels are whole", WarningOf(cut));
            }
        }
    }

    [Fact]
    public void A_header_that_promises_a_huge_image_is_refused_before_memory_is_taken()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(TextureCodes.TooLarge, Refusal(Header(2, 65535, 65535, 32)).Code);
        Assert.Equal(TextureCodes.Damaged, Refusal(Header(10, 16384, 16384, 32)).Code);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void Another_image_format_is_named() => Assert.Contains("DDS", Refusal([.. "DDS |"u8]).Message);

    [SkippableTheory]
    [InlineData("png48:-", 0)]
    [InlineData("png64:-", 0)]
    [InlineData("png8:-", 0)]
    [InlineData("-interlace PNG png24:-", 0)]
    [InlineData("-interlace JPEG -quality 100 jpg:-", 3)]
    [InlineData("-compress RLE tga:-", 0)]
    public void Files_written_by_ImageMagick_keep_their_colours(string output, int tolerance)
    {
        var arguments = $"-size 5x3 xc:#3366cc -depth 8 {output}";
        var start = new ProcessStartInfo(Needs.Program("convert"), arguments) { RedirectStandardOutput = true };
        using var convert = Process.Start(start)!;
        using var file = new MemoryStream();
        convert.StandardOutput.BaseStream.CopyTo(file);
        var pixel = Cook(file.ToArray(), Exact).Mip(0)[^4..].ToArray();
        Assert.All(pixel.Zip([0x33, 0x66, 0xCC, 0xFF]), pair => Assert.InRange(pair.First - pair.Second, -tolerance, tolerance));
    }

    [Fact]
    public void A_mutated_TGA_cooks_or_is_refused()
    {
        byte[] packed = [.. Header(10, 4, 2, 16), 0x83, 1, 2, 3, 1, 2, 3, 4, 5, 6, 7, 8];
        foreach (var file in new[] { Photo(5, 3, alpha: true), Paletted, packed }) Mutations.Survive(new TextureImporter(), file, 1500);
    }
}
