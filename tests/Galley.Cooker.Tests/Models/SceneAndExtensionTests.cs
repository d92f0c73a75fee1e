using System.Text;
using Galley.Cooker.Models;
using static Galley.Cooker.Tests.Textures.Pictures;

namespace Galley.Cooker.Tests.Models;

/// <summary>Nothing that a glTF holds is misread or dropped in silence.</summary>
public sealed class SceneAndExtensionTests
{
    private const string Hidden = "'extensions': {'KHR_node_visibility': {'visible': false}}";

    [Fact]
    public void A_hidden_node_and_its_children_are_not_drawn_but_stay_sockets_and_parts()
    {
        var model = new TestGltf().With("extensionsRequired", "['KHR_node_visibility']").With("nodes", $$"""
            [{'name': 'Body', 'mesh': 0, 'children': [1]}, {'name': 'Proxy', 'mesh': 0, 'children': [2, 3], {{Hidden}}},
             {'mesh': 0}, {'mesh': 0, {{Hidden}}}]
            """).Import();

        Assert.Equal(1, model.Triangles);
        Assert.True(model.FindNode("Proxy") >= 0);
        Assert.Equal((1, 2), (PartOf(model, "Body").Triangles, PartOf(model, "Proxy").Triangles));
    }

    [Fact]
    public void Other_scenes_and_their_nodes_are_parts_that_can_be_drawn_and_collided_with()
    {
        var gltf = new TestGltf().With("scenes", "[{'nodes': [0]}, {'name': 'Night', 'nodes': [0, 1]}]")
            .With("nodes", "[{'name': 'A', 'mesh': 0}, {'name': 'B', 'mesh': 0, 'scale': [3, 3, 3]}]");
        using var project = new ScratchProject().Write("Two.gltf", gltf.Json.ToJsonString()).Write("Main.level.yaml", """
            actors: {B: {components: {Look: {class: MeshRenderer, mesh: ./Two.gltf#B}, Body: {class: MeshCollider, mesh: ./Two.gltf#B}}}}
            """);

        Assert.Empty(project.Cook().Diagnostics);
        var assets = project.Open().World.Assets;
        Assert.Equal(1, assets.Load<Model>("/Game/Two.gltf").Triangles);
        Assert.Equal(2, assets.Load<Model>("/Game/Two.gltf#Night").Triangles);
        Assert.Equal(3, assets.Load<Model>("/Game/Two.gltf#B").Bounds.Size.X);
    }

    [Fact]
    public void A_fault_in_another_scene_is_only_a_warning()
    {
        var gltf = new TestGltf().With("scenes", "[{'nodes': [0]}, {'nodes': [1]}]").With("nodes", "[{'mesh': 0}, {'mesh': 7}]");
        Assert.Equal(1, gltf.Import().Triangles);
        Assert.Contains("scenes[1] is left out", Assert.Single(gltf.Context.Warnings));
    }

    [Fact]
    public void Glass_is_blended_and_more_so_the_clearer_it_is()
    {
        Material clear = Glass(1, "[1, 1, 1, 0]"), half = Glass(0.5f, "[1, 1, 1, 1]"), dark = Glass(1, "[0.1, 0, 0, 1]");

        Assert.Equal((BlendMode.Alpha, BlendMode.Opaque), (clear.Blend, Glass(0, "[1, 1, 1, 1]").Blend));
        Assert.InRange(clear.BaseColor.A, 0.05f, 0.2f);
        Assert.InRange(half.BaseColor.A, 0.5f, 0.6f);
        Assert.InRange(dark.BaseColor.A, 0.4f, 0.7f);

        static Material Glass(float factor, string color) => new TestGltf().Material(FormattableString.Invariant($$"""
            {'pbrMetallicRoughness': {'baseColorFactor': {{color}}, 'metallicFactor': 0, 'roughnessFactor': 0},
             'extensions': {'KHR_materials_transmission': {'transmissionFactor': {{factor}} } } }
            """)).Import().Materials[0];
    }

    [Fact]
    public void A_transmission_texture_leaves_the_frame_of_a_window_solid()
    {
        var gltf = new TestGltf().Material(
            "{'extensions': {'KHR_materials_transmission': {'transmissionFactor': 1, 'transmissionTexture': {'index': 0}}}}",
            TinyAssets.DataUri(Tga(2, 1, (x, _) => x == 0 ? 0xFF000000 : 0xFFFF0000))).Attribute("TEXCOORD_0", "VEC2", new float[6]);

        Assert.Equal(1, gltf.Import().Materials[0].BaseColor.A);
        var pixels = Cook(Assert.Single(gltf.Context.Images).File, Exact).Mip(0);
        Assert.Equal(255, pixels[3]);
        Assert.InRange(pixels[7], 20, 140);
    }

    [Theory]
    [InlineData("KHR_materials_clearcoat", "{'clearcoatFactor': 1}", false, 1)]
    [InlineData("KHR_materials_clearcoat", "{'clearcoatFactor': 0}", false, 0)]
    [InlineData("KHR_materials_clearcoat", "{'clearcoatFactor': 1}", true, 1)]
    [InlineData("KHR_materials_sheen", "{'sheenColorFactor': [1, 0, 0]}", false, 1)]
    [InlineData("KHR_materials_ior", "{'ior': 1.45}", false, 0)]
    [InlineData("KHR_materials_ior", "{'ior': 1.45}", true, 1)]
    [InlineData("KHR_materials_specular", "{'specularFactor': 0}", false, 1)]
    [InlineData("KHR_materials_transmission", "{'transmissionFactor': 1}", true, 1)]
    [InlineData("KHR_materials_pbrSpecularGlossiness", "{}", true, 1)]
    [InlineData("VRMC_materials_mtoon", "{}", false, 1)]
    public void A_material_extension_that_changes_the_look_gets_one_warning(string name, string settings, bool required, int warnings)
    {
        var material = $"{{'extensions': {{'{name}': {settings}}}}}";
        var gltf = new TestGltf().Material($"{material}, {material}").With("extensionsRequired", required ? $"['{name}']" : "[]");
        var second = gltf.Primitive.DeepClone();
        second["material"] = 1;
        gltf.Primitive.Parent!.AsArray().Add(second);

        Assert.Equal(2, gltf.Import().Triangles);
        Assert.Equal(warnings, gltf.Context.Warnings.Count);
    }

    [Theory]
    [InlineData("KHR_lights_punctual")]
    [InlineData("KHR_materials_variants")]
    public void Optional_lights_and_variants_are_not_dropped_in_silence(string name)
    {
        var gltf = new TestGltf().With("extensionsUsed", $"['{name}']");
        gltf.Import();
        Assert.Contains(name, Assert.Single(gltf.Context.Warnings));
    }

    [Fact]
    public void A_WebP_texture_with_no_fallback_is_read()
    {
        var gltf = new TestGltf().Material("{'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}}}", "Wall.webp")
            .With("textures", "[{'extensions': {'EXT_texture_webp': {'source': 0}}}]").With("extensionsRequired", "['EXT_texture_webp']");
        Assert.Equal("./Wall.webp", gltf.Import().Materials[0].BaseColorTexture!.Id);
    }

    [Theory]
    [InlineData(@"C:\\Users\\artist\\skin.tga", "Props/skin.tga")]
    [InlineData("file:///home/artist/Wood/Skin.TGA", "Textures/wood/skin.tga")]
    [InlineData("/Game/Textures/stone/skin.tga", "Textures/stone/skin.tga")]
    [InlineData("../../../export/skin.tga", "Props/skin.tga")]
    public void A_path_from_the_artists_machine_stands_for_the_nearest_file_of_that_name(string uri, string expected)
    {
        using var project =
            new ScratchProject().Settings("include: [Props/Sword.gltf]").Write("Props/Sword.gltf", TinyAssets.Gltf(image: uri));
        Assert.False(project.TryCook().Succeeded);
        foreach (var file in new[] { "Props/skin.tga", "Textures/wood/skin.tga", "Textures/stone/skin.tga" })
            project.Write(file, TinyAssets.Tga());

        Assert.Contains($"content-src/{expected} is used", Assert.Single(project.Cook().Diagnostics).Message);
        Assert.Equal(["/Game/Props/Sword.gltf", $"/Game/{expected}"], project.Shipped());
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(64, 0, 1)]
    [InlineData(0, 3, 0)]
    public void A_GLB_with_wrong_lengths_is_read_if_its_data_is_all_there(int excess, int unstatedPadding, int warnings)
    {
        var json = Encoding.UTF8.GetBytes(TinyAssets.Gltf(buffer: "none").Replace(", \"uri\": \"none\"", ""));
        byte[] glb =
        [
            .. "glTF"u8, 2, 0, 0, 0, 9, 9, 9, 9, .. BitConverter.GetBytes(json.Length), .. "JSON"u8, .. json, .. "   "u8[..unstatedPadding],
            .. BitConverter.GetBytes(60 + excess), .. "BIN\0"u8, .. TinyAssets.Bin(),
        ];
        var context = new LooseImportContext("Test.glb", glb);

        Assert.Equal(1, TestGltf.Import(context).Triangles);
        Assert.Equal(warnings, context.Warnings.Count);
        var cut = Assert.Throws<Importing.ImportException>(() => TestGltf.Import(new LooseImportContext("Test.glb", glb[..^1])));
        Assert.Equal(ModelCodes.NotGltf, cut.Code);
    }

    private static Model PartOf(Model model, string name) => (Model)AssetParts.Find(model, typeof(Model), name)!;
}
