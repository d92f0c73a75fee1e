using System.Buffers.Binary;
using Galley.Cooker.Textures;
using static Galley.Cooker.Tests.Textures.Pictures;

namespace Galley.Cooker.Tests.Textures;

/// <summary>What a file says about how to show its pixels.</summary>
public sealed class ImageTagTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject().Write("Main.level.yaml", "actors: {}");

    public ImageTagTests() => _project.WriteFile("photo.tga", Photo(16, 8));

    [SkippableFact]
    public void Every_EXIF_orientation_gives_what_ImageMagick_shows()
    {
        for (byte orientation = 1; orientation <= 8; orientation++)
        {
            _project.WriteFile("turned.jpg", Jpeg(orientation));
            _project.Run("convert turned.jpg -auto-orient upright.png");
            Texture expected = Cook(_project.Read("upright.png"), Exact), cooked = Cook(_project.Read("turned.jpg"), Exact);

            Assert.Equal((expected.Width, expected.Height), (cooked.Width, cooked.Height));
            Assert.InRange(expected.Mip(0).ToArray().Zip(cooked.Mip(0).ToArray()).Max(pair => Math.Abs(pair.First - pair.Second)), 0, 3);
        }
    }

    [SkippableFact]
    public void A_WebP_is_turned_too_and_damaged_tags_are_passed_over()
    {
        _project.WriteFile("turned.jpg", Jpeg(6));
        _project.Run("cwebp -metadata all turned.jpg -o turned.webp");

        Assert.Equal(8, Cook(_project.Read("turned.webp")).Width);
        Mutations.Survive(new TextureImporter(), _project.Read("turned.webp"), 200);
        Mutations.Survive(new TextureImporter(), Jpeg(6, Profile(0.61)), 400);
    }

    [SkippableFact]
    public void Inside_glTF_the_rotation_is_ignored_whether_the_file_is_embedded_or_beside_it()
    {
        _project.Settings("include: ['**']").Write("Skin.jpg", Jpeg(1))
            .Write("Beside.gltf", TinyAssets.Gltf(image: "Skin.jpg"))
            .Write("Holder.gltf", TinyAssets.Gltf(image: TinyAssets.DataUri(Jpeg(6))));
        _project.CookUntilSettled();

        var assets = _project.Write("Skin.jpg", Jpeg(6)).Play().World.Assets;

        Assert.Equal(8, assets.Load<Texture>("/Game/Skin.jpg").Width);
        Assert.Equal(16, assets.Load<Model>("/Game/Beside.gltf").Materials[0].BaseColorTexture!.Value.Width);
        Assert.Equal(16, assets.Load<Model>("/Game/Holder.gltf").Materials[0].BaseColorTexture!.Value.Width);
    }

    [SkippableFact]
    public void A_colour_space_other_than_sRGB_gets_a_warning_where_the_image_is_colour()
    {
        _project.Run("convert photo.tga -set gamma 1 linear.png");
        _project.Run("convert photo.tga plain.png");

        Assert.Contains("Convert it to sRGB", WarningOf(Jpeg(1, Profile(redX: 0.61))));
        Assert.Contains("Convert it to sRGB", WarningOf(_project.Read("linear.png")));
        Assert.Empty(WarningsOf(Jpeg(1, Profile(redX: 0.436))));
        Assert.Empty(WarningsOf(_project.Read("plain.png")));
        Assert.Empty(WarningsOf(_project.Read("linear.png"), new() { Srgb = false }));
    }

    [Fact]
    public void Every_model_that_holds_a_flawed_image_reports_it_on_every_cook()
    {
        var model = TinyAssets.Gltf(image: TinyAssets.DataUri(PngExporter.Export(Cook(Photo(8, 8)))[..^12]));
        _project.Settings("include: ['**']").Write("A.gltf", model).Cook();

        var warnings = _project.Write("B.gltf", model).Cook().Diagnostics;

        Assert.Equal(["content-src/A.gltf GAL1406", "content-src/B.gltf GAL1406"], warnings.Select(item => $"{item.At.File} {item.Code}"));
    }

    public void Dispose() => _project.Dispose();

    private static byte[] Profile(double redX)
    {
        byte[] profile = [.. new byte[128], 0, 0, 0, 1, .. "rXYZ"u8, 0, 0, 0, 144, 0, 0, 0, 20, .. "XYZ "u8, .. new byte[16]];
        BinaryPrimitives.WriteInt32BigEndian(profile.AsSpan(152), (int)(redX * 65536));
        return [0xFF, 0xE2, 0, (byte)(16 + profile.Length), .. "ICC_PROFILE\0"u8, 1, 1, .. profile];
    }

    private byte[] Jpeg(byte orientation, byte[]? segments = null)
    {
        if (!File.Exists(_project.PathOf("photo.jpg"))) _project.Run("convert photo.tga -quality 100 -sampling-factor 1x1 photo.jpg");
        byte[] exif = [.. "Exif\0\0MM\0*"u8, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0];
        return [0xFF, 0xD8, 0xFF, 0xE1, 0, (byte)(2 + exif.Length), .. exif, .. segments ?? [], .. _project.Read("photo.jpg")[2..]];
    }
}
