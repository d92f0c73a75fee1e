using Schema = SharpGLTF.Schema2;

namespace Galley.Cooker.Models.Export;

/// <summary>Writes each material and image once. glTF has no additive blending, so that becomes alpha blending.</summary>
internal sealed class MaterialWriter(Schema.ModelRoot root, Model model, Func<Asset<Texture>, byte[]> pngOf)
{
    private static readonly string[] MapChannels = ["BaseColor", "MetallicRoughness", "Normal", "Occlusion", "Emissive"];

    private readonly Schema.Material?[] _materials = new Schema.Material[model.Materials.Length];
    private readonly Dictionary<Asset<Texture>, Schema.Image> _images = [];

    public Schema.Material Write(int slot) =>
        _materials[slot] ??= Write(model.Materials[slot], root.CreateMaterial(model.MaterialNames[slot]));

    private Schema.Material Write(Material source, Schema.Material material)
    {
        if (source.Unlit) material.InitializeUnlit();
        else material.InitializePBRMetallicRoughness();
        material.DoubleSided = source.DoubleSided;
        material.Alpha = source.Blend switch
        {
            BlendMode.Opaque => Schema.AlphaMode.OPAQUE,
            BlendMode.Mask => Schema.AlphaMode.MASK,
            _ => Schema.AlphaMode.BLEND,
        };
        if (source.Blend == BlendMode.Mask) material.AlphaCutoff = source.AlphaCutoff;
        foreach (var (name, (texture, mapping)) in MapChannels.Zip(source.Maps))
            if (texture is not null && material.FindChannel(name) is { } channel) SetTexture(channel, texture, mapping ?? new());

        SetColor(material, "BaseColor", source.BaseColor);
        if (source.Unlit) return material;
        SetColor(material, "Emissive", source.Emissive with { A = 1 });
        material.FindChannel("MetallicRoughness")?.SetFactor("MetallicFactor", source.Metallic);
        material.FindChannel("MetallicRoughness")?.SetFactor("RoughnessFactor", source.Roughness);
        if (source.EmissiveStrength != 1) material.FindChannel("Emissive")?.SetFactor("EmissiveStrength", source.EmissiveStrength);
        if (source.NormalTexture is not null) material.FindChannel("Normal")?.SetFactor("NormalScale", source.NormalScale);
        if (source.OcclusionTexture is not null)
            material.FindChannel("Occlusion")?.SetFactor("OcclusionStrength", source.OcclusionStrength);
        return material;
    }

    private static void SetColor(Schema.Material material, string name, Color color)
    {
        if (material.FindChannel(name) is { } channel) channel.Color = Vector4.Clamp(color.ToLinear(), Vector4.Zero, Vector4.One);
    }

    private void SetTexture(Schema.MaterialChannel channel, Asset<Texture> texture, TextureMapping mapping)
    {
        if (!_images.TryGetValue(texture, out var image)) _images[texture] = image = root.UseImage(pngOf(texture));
        var filter = mapping.Filter == TextureFilter.Nearest
            ? Schema.TextureInterpolationFilter.NEAREST
            : Schema.TextureInterpolationFilter.DEFAULT;
        channel.SetTexture(mapping.UvSet, image, ws: Wrap(mapping.WrapU), wt: Wrap(mapping.WrapV), mag: filter);
        if (!mapping.ToMatrix().IsIdentity) channel.SetTransform(mapping.Offset, mapping.Scale, float.DegreesToRadians(mapping.Rotation));
    }

    private static Schema.TextureWrapMode Wrap(TextureWrap? wrap) => wrap switch
    {
        TextureWrap.Clamp => Schema.TextureWrapMode.CLAMP_TO_EDGE,
        TextureWrap.Mirror => Schema.TextureWrapMode.MIRRORED_REPEAT,
        _ => Schema.TextureWrapMode.REPEAT,
    };
}
