namespace Galley.Cooker.Tests.Models;

public sealed class OpaqueTextureTests : IDisposable
{
    private const string File = "/Game/Wood.tga";

    private readonly ScratchProject _project = new ScratchProject()
        .Settings("include: [/Game/Barrel.gltf]")
        .Write("Barrel.gltf", TinyAssets.Gltf(image: "Wood.tga"))
        .Write("Main.level.yaml", "actors: {}");

    [Fact]
    public void An_opaque_material_shares_its_file_until_that_has_transparent_pixels()
    {
        _project.Write("Wood.tga", TinyAssets.Tga());
        Assert.Equal(File, BaseColor().Id);
        _project.Write("Wood.tga", WithAlpha(255));
        Assert.Equal(File, BaseColor().Id);
        _project.Write("Wood.tga", WithAlpha(0));
        Assert.NotEqual(File, BaseColor().Id);
        Assert.Equal(TextureFormat.Bc1, BaseColor().Value.Format);
        _project.Write("Wood.tga", TinyAssets.Tga());
        Assert.Equal(File, BaseColor().Id);
    }

    [Fact]
    public void Colours_under_zero_alpha_are_kept_under_the_files_own_import_rules()
    {
        _project.Write("Wood.tga", WithAlpha(0)).Settings("include: [/Game/Barrel.gltf]\nimport: [{match: Wood.tga, compression: none}]");
        Assert.Equal([0, 200, 0, 255, 200, 0, 0, 255], BaseColor().Value.Mip(0).ToArray());
    }

    [Fact]
    public void Repainting_an_image_with_no_alpha_does_not_cook_the_model_again()
    {
        _project.Write("Wood.tga", TinyAssets.Tga()).Cook();
        Assert.Equal([File], _project.Write("Wood.tga", TinyAssets.Tga(9)).Cook().Cooked);
    }

    [Fact]
    public void An_image_that_gains_alpha_is_noticed_when_it_is_the_only_file_saved()
    {
        _project.Write("Wood.tga", TinyAssets.Tga()).CookUntilSettled();
        _project.Write("Wood.tga", WithAlpha(0));
        Assert.NotEqual(File, BaseColor().Id);
    }

    [Fact]
    public void A_normal_map_is_left_uncompressed_unless_a_rule_says_otherwise()
    {
        var settings = new Importing.ImportSettings { NormalMap = true };
        Assert.Equal(TextureFormat.Rgba8, FormatWith(settings));
        Assert.Equal(TextureFormat.Bc1, FormatWith(settings with { Compression = Importing.TextureCompression.Bc1 }));

        static TextureFormat FormatWith(Importing.ImportSettings rules) =>
            Cooker.Textures.TextureCooker.Cook(TinyAssets.Tga(), rules, (_, _) => { }).Format;
    }

    public void Dispose() => _project.Dispose();

    private static byte[] WithAlpha(byte alpha) =>
        [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 1, 0, 32, 0x28, 0, 200, 0, alpha, 0, 0, 200, 255];

    private Asset<Texture> BaseColor() => _project.Play().World.Assets.Load<Model>("/Game/Barrel.gltf").Materials[0].BaseColorTexture!;
}
