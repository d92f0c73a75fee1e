using System.Runtime.InteropServices;
using BCnEncoder.Decoder;
using BCnEncoder.Shared;
using static Galley.Cooker.Tests.Textures.Pictures;

namespace Galley.Cooker.Tests.Textures;

/// <summary>A texture is cooked for what the game does with it, with no import rule.</summary>
public sealed class TextureUsageTests : IDisposable
{
    private static readonly byte[] Checker = Tga(64, 64, (x, y) => (x + y) % 2 == 0 ? 0xFFFFFFFF : 0xFF000000);

    private readonly ScratchProject _project = new ScratchProject()
        .Settings("include: ['*.material', '*.widget', '*.gltf']")
        .Write("Main.level.yaml", "actors: {}");

    [Theory]
    [InlineData("baseColorTexture", true, false, 188)]
    [InlineData("emissiveTexture", true, false, 188)]
    [InlineData("metallicRoughnessTexture", false, false, 128)]
    [InlineData("occlusionTexture", false, false, 128)]
    [InlineData("normalTexture", false, true, 128)]
    public void A_slot_decides_how_its_texture_is_cooked(string slot, bool srgb, bool exact, int average)
    {
        var texture = Map(Checker, $"{slot}: ./Map.tga");

        Assert.Equal((srgb, exact), (texture.Srgb, texture.Format == TextureFormat.Rgba8));
        Assert.InRange(TexelDecoder.Decode(texture, 2)[0], average - 3, average + 3);
    }

    [Fact]
    public void A_texture_follows_its_material_through_small_edits()
    {
        Map(Checker, "baseColorTexture: ./Map.tga");
        _project.CookUntilSettled();
        Assert.False(Loaded(_project.Write("Wall.material.yaml", "occlusionTexture: ./Map.tga")).Srgb);
        _project.CookUntilSettled();

        Assert.Equal(["/Game/Map.tga"], _project.Write("Map.tga", Photo(64, 64)).Cook().Cooked);
        Assert.False(Loaded(_project).Srgb);
    }

    [Fact]
    public void A_texture_that_is_also_a_picture_stays_colour_and_exact_enough_for_normals()
    {
        _project.Write("Hud.widget.yaml", "elements: {Shown: {class: Image, texture: ./Map.tga}}");
        var texture = Map(Photo(64, 64), "normalTexture: ./Map.tga");
        Assert.Equal((true, TextureFormat.Rgba8), (texture.Srgb, texture.Format));
    }

    [Fact]
    public void A_mods_replacement_is_cooked_for_what_the_game_does_with_it()
    {
        Map(Checker, "normalTexture: ./Map.tga");
        using var mod = new ScratchProject().Settings($"modOf: {_project.BuildFolder}").Write("Map.tga", Photo(48, 48));
        mod.Cook();

        var texture = _project.Open(options => options with { Mods = [mod.BuildFolder] }).World.Assets.Load<Texture>("/Game/Map.tga");
        Assert.Equal((48, false, TextureFormat.Rgba8), (texture.Width, texture.Srgb, texture.Format));
    }

    [Fact]
    public void An_opaque_material_keeps_the_colours_under_zero_alpha()
    {
        var texture = Map(Tga(64, 64, (x, _) => x < 32 ? 0xFFFF0000 : 0x000000FF), "baseColorTexture: ./Map.tga");
        Assert.Equal([0, 0, 255], TexelDecoder.Decode(texture, 1)[^4..^1]);
    }

    [Theory]
    [InlineData("Map.tga")]
    [InlineData(null)]
    public void A_nearest_sampler_keeps_any_image_exact(string? file)
    {
        var model = TinyAssets.Gltf(image: file ?? TinyAssets.DataUri(Photo(64, 64)))
            .Replace("{\"source\": 0}]", "{\"source\": 0, \"sampler\": 0}], \"samplers\": [{\"magFilter\": 9728}]");
        var assets = _project.Write("Map.tga", Photo(64, 64)).Write("Sign.gltf", model).Play().World.Assets;
        Assert.Equal(TextureFormat.Rgba8, assets.Load<Model>("/Game/Sign.gltf").Materials[0].BaseColorTexture!.Value.Format);
    }

    [Theory]
    [InlineData(256, 1, 1, 256)]
    [InlineData(32, 32, 1, 1024)]
    [InlineData(96, 64, 1, 24)]
    [InlineData(600, 600, 3, 90)]
    public void Palettes_and_pixel_art_keep_their_colours(int width, int height, int zoom, int colors)
    {
        var file = Tga(width, height, (x, y) => ((uint)(((x / zoom) + (y / zoom * 37)) % colors) * 2654435761) | 0xFF000000);
        Assert.Equal(TextureFormat.Rgba8, Cook(file).Format);
    }

    [Fact]
    public void Photographs_and_images_that_lose_nothing_are_still_compressed()
    {
        var random = new Random(1);
        Assert.Equal(TextureFormat.Bc1, Cook(Photo(64, 64)).Format);
        Assert.Equal(TextureFormat.Bc1, Cook(Tga(64, 64, (_, _) => 0xFF000000 | ((uint)random.Next(256) * 0x010101))).Format);
        Assert.Equal(TextureFormat.Bc1, Cook(Tga(300, 300, (_, _) => 0xFF000000 | ((uint)random.Next(200) * 2654435761))).Format);
        Assert.Equal(TextureFormat.Bc1, Cook(Tga(16, 16, (x, _) => x < 8 ? 0xFFC03010 : 0xFF1040F0)).Format);
    }

    [Theory]
    [InlineData(256, 12, 2, 0.5f)]
    [InlineData(256, 12, 8, 0.5f)]
    [InlineData(200, 7, 1, 0.3f)]
    [InlineData(256, 32, 3, 0.8f)]
    public void A_cut_out_covers_as_much_in_every_mip(int side, int spacing, int bar, float cutoff)
    {
        var fence = Tga(side, side, (x, y) => x % spacing < bar || y % spacing < bar ? 0xFFFF0000 : 0);
        var texture = Map(fence, FormattableString.Invariant($"{{blend: mask, alphaCutoff: {cutoff}, baseColorTexture: ./Map.tga}}"));

        var shares = Enumerable.Range(0, texture.Mips)
            .Select(level => TexelDecoder.Decode(texture, level).Chunk(4).Average(pixel => pixel[3] / 255f >= cutoff ? 1.0 : 0)).ToList();
        Assert.True(texture.Mips >= 6);
        Assert.All(shares, share => Assert.InRange(share, shares[0] - 0.04, shares[0] + 0.04));
    }

    [Fact]
    public void A_large_shape_keeps_its_smooth_outline()
    {
        var disc = Tga(256, 256, (x, y) => Vector2.Distance(new(x, y), new(128, 128)) < 100 ? 0xFFFF0000 : 0);
        var (plain, masked) = (Cook(disc, Exact), Cook(disc, Exact with { AlphaCutoff = 0.5f }));
        for (var level = 0; level < 3; level++) Assert.Equal(plain.Mip(level).ToArray(), masked.Mip(level).ToArray());
    }

    [Theory]
    [InlineData(CompressionFormat.Bc1)]
    [InlineData(CompressionFormat.Bc3)]
    public void Any_blocks_decode_as_BCnEncoder_decodes_them(CompressionFormat format)
    {
        var ours = format == CompressionFormat.Bc1 ? TextureFormat.Bc1 : TextureFormat.Bc3;
        var blocks = new byte[Texture.SizeOf(ours, 61, 30)];
        new Random(1).NextBytes(blocks);
        var expected = MemoryMarshal.AsBytes(new BcDecoder().DecodeRaw(blocks, 61, 30, format).AsSpan()).ToArray();
        Assert.InRange(expected.Zip(TexelDecoder.Decode(ours, 61, 30, blocks)).Max(pair => Math.Abs(pair.First - pair.Second)), 0, 1);
    }

    public void Dispose() => _project.Dispose();

    private static Texture Loaded(ScratchProject project) => project.Play().World.Assets.Load<Texture>("/Game/Map.tga");

    private Texture Map(byte[] file, string material) => Loaded(_project.Write("Map.tga", file).Write("Wall.material.yaml", material));
}
