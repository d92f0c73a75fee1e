namespace Galley.Cooker.Tests.Models;

public sealed class GlossyMaterialTests
{
    private const string Glossy = """
        'extensions': {'KHR_materials_pbrSpecularGlossiness':
          {'diffuseFactor': [1, 0, 0, 1], 'diffuseTexture': {'index': 0}, 'glossinessFactor': 0.25}}
        """;

    [Fact]
    public void With_no_fallback_it_keeps_its_colour_and_is_not_white_metal()
    {
        var gltf = new TestGltf().Material($"{{{Glossy}}}", "Skin.png");
        var material = gltf.Import().Materials[0];
        Assert.Equal((0, 0.75f, "./Skin.png"), (material.Metallic, material.Roughness, material.BaseColorTexture?.Id));
        Assert.Equal(Color.FromLinear(new(1, 0, 0, 1)), material.BaseColor);
        Assert.Contains("specular-glossiness", Assert.Single(gltf.Context.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_fallback_wins()
    {
        var gltf = new TestGltf().Material($"{{'pbrMetallicRoughness': {{'metallicFactor': 0.5}}, {Glossy}}}", "Skin.png");
        var material = gltf.Import().Materials[0];
        Assert.Equal((0.5f, null), (material.Metallic, material.BaseColorTexture));
        Assert.Empty(gltf.Context.Warnings);
    }
}
