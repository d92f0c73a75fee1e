using Galley.Cooker.Models;
using Galley.Importing;

namespace Galley.Cooker.Tests.Models;

public sealed class ModelMaterialTests
{
    private const string Embedded = "data:image/png;base64,AQID";

    [Theory]
    [InlineData("My%20Wall.tga", "./My Wall.tga")]
    [InlineData("../Shared/100%.PNG", "./../Shared/100%.PNG")]
    public void A_colour_image_beside_the_model_is_an_asset_of_its_own(string uri, string path)
    {
        var gltf = new TestGltf().Material("{'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}}}", uri);
        var material = Assert.Single(gltf.Import().Materials);
        Assert.Equal((path, null), (material.BaseColorTexture?.Id, material.BaseColorMapping));
        Assert.Empty(gltf.Context.Images);
    }

    [Fact]
    public void An_image_is_cooked_once_for_each_use_and_a_normal_map_brings_tangents()
    {
        var gltf = new TestGltf().Material(
            "{'normalTexture': {'index': 0}, 'occlusionTexture': {'index': 0}, "
            + "'pbrMetallicRoughness': {'metallicRoughnessTexture': {'index': 0}}}",
            Embedded);
        Assert.True(gltf.ImportPart().HasTangents);
        Assert.Equal([TextureUse.Data, TextureUse.Normals], gltf.Context.Images.Select(image => image.Use));
        Assert.Equal([1, 2, 3], gltf.Context.Images[0].File);
    }

    [Fact]
    public void An_image_that_nothing_draws_is_not_read()
    {
        var gltf = new TestGltf().Material("{'name': 'Used'}, {'normalTexture': {'index': 0}}", "Missing.png");
        Assert.Equal(["Used"], gltf.Import().MaterialSlots);
        Assert.Empty(gltf.Context.Images);
    }

    [Fact]
    public void Optional_Draco_and_KTX2_are_read_through_their_fallbacks()
    {
        var gltf = new TestGltf().Material("{'emissiveTexture': {'index': 0}}")
            .With("extensionsUsed", "['KHR_draco_mesh_compression', 'KHR_texture_basisu']")
            .With("images", "[{'uri': 'A.png'}, {'uri': 'A.ktx2'}]")
            .With("textures", "[{'source': 0, 'extensions': {'KHR_texture_basisu': {'source': 1}}}]");
        gltf.Primitive["extensions"] = TestGltf.Parse("{'KHR_draco_mesh_compression': {'bufferView': 0}}");
        var model = gltf.Import();
        Assert.Equal((1, "./A.png"), (model.Triangles, model.Materials[0].EmissiveTexture?.Id));
    }

    [Fact]
    public void A_texture_on_a_third_UV_set_still_gets_its_coordinates()
    {
        var model = new TestGltf().Attribute<float>("TEXCOORD_2", "VEC2", [7, 8, 0, 0, 0, 0])
            .Material("{'emissiveTexture': {'index': 0, 'texCoord': 2}}").Import();
        Assert.Equal((0, new Vector2(7, 8)), (model.Materials[0].EmissiveMapping?.UvSet, model.Meshes[0].Parts[0].Vertices.Span[0].Uv));
    }

    [Fact]
    public void A_material_keeps_its_settings_through_import_and_export()
    {
        var model = new TestGltf().Material("""
            {'alphaMode': 'MASK', 'alphaCutoff': 0.25, 'doubleSided': true, 'emissiveFactor': [1, 0, 0],
             'extensions': {'KHR_materials_emissive_strength': {'emissiveStrength': 5}},
             'normalTexture': {'index': 0, 'scale': 2}, 'occlusionTexture': {'index': 0, 'strength': 0.5},
             'pbrMetallicRoughness': {'baseColorFactor': [0.214, 0, 1, 0.5], 'metallicFactor': 0.25, 'roughnessFactor': 0.75,
               'baseColorTexture': {'index': 0, 'extensions': {
                 'KHR_texture_transform': {'offset': [1, 2], 'scale': [3, 4], 'rotation': 1.5707964, 'texCoord': 1}}}}}
            """, Embedded)
            .With("textures", "[{'source': 0, 'sampler': 0}]").With("samplers", "[{'wrapS': 33071, 'wrapT': 33648, 'magFilter': 9728}]")
            .Import();
        var exported = GlbExporter.Export(model, _ => [0x89, .. "PNG\r\n\x1a\n"u8, .. new byte[32]]);

        Assert.All([model.Materials[0], TestGltf.Import(new LooseImportContext("A.glb", exported)).Materials[0]], material =>
        {
            Assert.Equal(0.5f, material.BaseColor.R, 0.001f);
            Assert.Equal(BlendMode.Mask, material.Blend);
            Assert.Equal(0.25f, material.AlphaCutoff);
            Assert.True(material.DoubleSided);
            Assert.Equal(0.5f, material.BaseColor.A);
            Assert.Equal(0.25f, material.Metallic);
            Assert.Equal(0.75f, material.Roughness);
            Assert.Equal(2, material.NormalScale);
            Assert.Equal(0.5f, material.OcclusionStrength);
            Assert.Equal((new Color(1, 0, 0), 5), (material.Emissive, material.EmissiveStrength));
            var mapping = material.BaseColorMapping!;
            Assert.Equal(1, mapping.UvSet);
            Assert.Equal(TextureWrap.Clamp, mapping.WrapU);
            Assert.Equal(TextureWrap.Mirror, mapping.WrapV);
            Assert.Equal(TextureFilter.Nearest, mapping.Filter);
            TestGltf.AssertNear(new(1, -1, 0), new(Vector2.Transform(Vector2.UnitX, mapping.ToMatrix()), 0));
        });
    }
}
