using System.Text;
using Galley.Cooker.Models;
using static Galley.Cooker.Tests.Models.TestGltf;

namespace Galley.Cooker.Tests.Models;

/// <summary>Corners of the glTF specification that few files reach.</summary>
public sealed class GltfRuleTests
{
    [Fact]
    public void A_primitive_without_weights_follows_its_node_and_the_rest_of_the_mesh_its_joints()
    {
        var gltf = Skinned();
        gltf.Json["meshes"]![0]!["primitives"]!.AsArray().Add(Parse("{'attributes': {'POSITION': 0}}"));
        Assert.All(AndExported(gltf.Import()), model => Assert.Equal(
            [new(0, 7, 0), new Vector3(5, 0, 0)],
            RestPose.Placed(model).Select(placed => RestPose.Around(placed.Positions.Span).Min).OrderBy(corner => corner.X)));
        Assert.Empty(gltf.Context.Warnings);
    }

    [Fact]
    public void A_skinned_mesh_ignores_its_own_nodes_transform() => Assert.Equal(new(0, 7, 0), Skinned().Import().Bounds.Min);

    [Fact]
    public void Animated_morph_weights_reach_every_GPU_instance()
    {
        var gltf = new TestGltf().Clip("weights", "LINEAR", [0, 1], [0, 1])
            .With("nodes", "[{'mesh': 0, 'extensions': {'EXT_mesh_gpu_instancing': {'attributes': {'TRANSLATION': 0}}}}]");
        gltf.Primitive["targets"] = Parse("[{'POSITION': 0}]");
        Assert.All(AndExported(gltf.Import()), model => Assert.Equal([0.25f, 0.25f, 0.25f], WeightsAt(0.25f, model)));
    }

    [Fact]
    public void Cubic_morph_weights_survive_an_export()
    {
        var gltf = new TestGltf().Clip("weights", "CUBICSPLINE", [0, 2], [0, 0, 0, 1, 1, 0, 0, 0, 1, 0, 0, 0]);
        gltf.Primitive["targets"] = Parse("[{'POSITION': 0}, {'POSITION': 0}]");
        Assert.All(AndExported(gltf.Import()), model => Assert.Equal([0.75f, 0.5f], WeightsAt(1, model)));
    }

    [Fact]
    public void An_unlit_material_ignores_the_emission_that_it_has_as_a_fallback()
    {
        var gltf = new TestGltf().Material("{'emissiveFactor': [1, 1, 1], 'extensions': {'KHR_materials_unlit': {}}}");
        Assert.Equal(Vector3.Zero, gltf.Import().Materials[0].Emissive.ToLinear().AsVector3());
    }

    [Fact]
    public void A_cutoff_above_one_hides_the_whole_surface() => Assert.All(
        AndExported(new TestGltf().Material("{'alphaMode': 'MASK', 'alphaCutoff': 1.1}").Import()),
        model => Assert.True(model.Materials[0].BaseColor.A < model.Materials[0].AlphaCutoff));

    [Fact]
    public void A_later_minor_version_is_read_unless_it_says_that_it_cannot_be()
    {
        Assert.Equal(1, new TestGltf().With("asset", "{'version': '2.1', 'minVersion': '2.0'}").Import().Triangles);
        Assert.Contains("version 2.1", new TestGltf().With("asset", "{'version': '2.1', 'minVersion': '2.1'}").Error().Message);
    }

    [Theory]
    [InlineData("data:image/png;base64,AQL/BA==")]
    [InlineData("data:image/png;base64,AQL%2FBA")]
    [InlineData(@" data:;base64,AQL/\r\nBA==\n")]
    [InlineData("data:image/png,%01%02%ff%04")]
    public void A_data_URI_is_read_as_browsers_read_it(string uri)
    {
        var gltf = new TestGltf().Material("{'normalTexture': {'index': 0}}", uri);
        gltf.Import();
        Assert.Equal([1, 2, 255, 4], Assert.Single(gltf.Context.Images).File);
    }

    [Theory]
    [InlineData(@" Wall.tga\r\n", "Wall.tga")]
    [InlineData("Wall%231+2.tga", "Wall#1+2.tga")]
    [InlineData("sph%C3%A8re.TGA", "sphère.TGA")]
    [InlineData(@".\\Maps\\..\\Maps\\Wall.tga", "Maps/Wall.tga")]
    public void A_path_finds_its_file_however_it_is_spelt(string uri, string file)
    {
        using var project = new ScratchProject().Settings("include: [A.gltf]").Write(file, TinyAssets.Tga());
        project.Write("A.gltf", TinyAssets.Gltf(image: uri)).Cook();
        Assert.Equal(["/Game/A.gltf", "/Game/" + file], project.Shipped());
    }

    [Fact]
    public void A_sparse_accessor_with_no_view_starts_from_zeros()
    {
        var gltf = new TestGltf();
        var (places, values) = (gltf.Accessor<byte>("SCALAR", [1, 2], TestGltf.Byte), gltf.Accessor<float>("VEC3", [1, 0, 0, 0, 1, 0]));
        gltf.Json["accessors"]![0]!.AsObject().Remove("bufferView");
        gltf.Json["accessors"]![0]!["sparse"] = Parse(
            $$"""{'count': 2, 'indices': {'bufferView': {{places}}, 'componentType': 5121}, 'values': {'bufferView': {{values}} } }""");
        Assert.Equal(new(Vector3.Zero, new(1, 1, 0)), gltf.Import().Bounds);
    }

    [Fact]
    public void A_GLB_may_end_with_a_chunk_of_an_unknown_type()
    {
        var glb = GlbExporter.Export(new TestGltf().Import(), _ => []);
        byte[] longer = [.. glb[..8], .. BitConverter.GetBytes(glb.Length + 12), .. glb[12..], 4, 0, 0, 0, .. "ACMEdata"u8];
        Assert.Equal(1, Import(new LooseImportContext("A.glb", longer)).Triangles);
    }

    [Fact]
    public void A_file_with_a_byte_order_mark_and_no_scenes_draws_its_nodes()
    {
        var json = new TestGltf().Json.AsObject();
        json.Remove("scenes");
        byte[] bytes = [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(json.ToJsonString())];
        Assert.Equal(1, Import(new LooseImportContext("A.gltf", bytes)).Triangles);
    }

    private static TestGltf Skinned() => new TestGltf()
        .With("scenes", "[{'nodes': [0, 1]}]")
        .With("nodes", "[{'mesh': 0, 'skin': 0, 'translation': [5, 0, 0]}, {'translation': [0, 7, 0]}]")
        .With("skins", "[{'joints': [1]}]")
        .Attribute("JOINTS_0", "VEC4", new byte[12], TestGltf.Byte)
        .Attribute<float>("WEIGHTS_0", "VEC4", [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]);

    private static Model[] AndExported(Model model) => [model, Import(new LooseImportContext("A.glb", GlbExporter.Export(model, _ => [])))];

    private static float[] WeightsAt(float time, Model model)
    {
        var pose = new Pose(model);
        pose.Sample(model.Clips[0], time);
        return [.. Enumerable.Range(0, model.Nodes.Length).SelectMany(node => pose.MorphWeights(node).ToArray())];
    }
}
