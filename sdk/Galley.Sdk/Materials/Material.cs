namespace Galley;

/// <summary>How a surface is combined with what lies behind it.</summary>
public enum BlendMode
{
    /// <summary>Hides what is behind; alpha is ignored.</summary>
    Opaque,

    /// <summary>Opaque where alpha reaches the cutoff, and absent elsewhere.</summary>
    Mask,

    /// <summary>Translucent, by alpha.</summary>
    Alpha,

    /// <summary>Adds its light, as fire does.</summary>
    Additive,
}

/// <summary>How a surface looks, in glTF's metallic-roughness terms. Each texture multiplies the value that it is named after.</summary>
[YamlAsset("material")]
public sealed class Material : ICookedAsset
{
    /// <summary>The surface's colour and opacity.</summary>
    [Property] public Color BaseColor { get; set; } = Color.White;

    /// <summary>Colour and opacity across the surface.</summary>
    [Property] public Asset<Texture>? BaseColorTexture { get; set; }

    /// <summary>How the base colour texture lies on the surface.</summary>
    [Property] public TextureMapping? BaseColorMapping { get; set; }

    /// <summary>How the surface is combined with what lies behind it.</summary>
    [Property] public BlendMode Blend { get; set; }

    /// <summary>The least alpha that a masked surface shows.</summary>
    [Property(Min = 0, Max = 1)] public float AlphaCutoff { get; set; } = 0.5f;

    /// <summary>1 for bare metal, 0 for everything else.</summary>
    [Property(Min = 0, Max = 1)] public float Metallic { get; set; }

    /// <summary>From 0, a mirror, to 1, matt.</summary>
    [Property(Min = 0, Max = 1)] public float Roughness { get; set; } = 1;

    /// <summary>Roughness in green and metalness in blue, as linear data.</summary>
    [Property] public Asset<Texture>? MetallicRoughnessTexture { get; set; }

    /// <summary>How the metallic-roughness texture lies on the surface.</summary>
    [Property] public TextureMapping? MetallicRoughnessMapping { get; set; }

    /// <summary>Tangent-space normals, with green pointing up the image.</summary>
    [Property] public Asset<Texture>? NormalTexture { get; set; }

    /// <summary>How the normal texture lies on the surface.</summary>
    [Property] public TextureMapping? NormalMapping { get; set; }

    /// <summary>Multiplies the tilt of the normal texture's normals.</summary>
    [Property] public float NormalScale { get; set; } = 1;

    /// <summary>How much ambient light reaches the surface, in red, as linear data.</summary>
    [Property] public Asset<Texture>? OcclusionTexture { get; set; }

    /// <summary>How the occlusion texture lies on the surface.</summary>
    [Property] public TextureMapping? OcclusionMapping { get; set; }

    /// <summary>From 0, which ignores the occlusion texture, to 1.</summary>
    [Property(Min = 0, Max = 1)] public float OcclusionStrength { get; set; } = 1;

    /// <summary>The light that the surface gives off.</summary>
    [Property] public Color Emissive { get; set; } = Color.Black;

    /// <summary>Where the surface glows. It shows only when the emissive colour is not black.</summary>
    [Property] public Asset<Texture>? EmissiveTexture { get; set; }

    /// <summary>How the emissive texture lies on the surface.</summary>
    [Property] public TextureMapping? EmissiveMapping { get; set; }

    /// <summary>Multiplies the emissive light; above 1 it is brighter than white.</summary>
    [Property(Min = 0)] public float EmissiveStrength { get; set; } = 1;

    /// <summary>Whether back faces are drawn too.</summary>
    [Property] public bool DoubleSided { get; set; }

    /// <summary>Shows the base colour as it is, whatever the lights.</summary>
    [Property] public bool Unlit { get; set; }

    /// <summary>Base colour, metallic-roughness, normal, occlusion and emissive, in that order.</summary>
    internal (Asset<Texture>? Texture, TextureMapping? Mapping)[] Maps =>
    [
        (BaseColorTexture, BaseColorMapping),
        (MetallicRoughnessTexture, MetallicRoughnessMapping),
        (NormalTexture, NormalMapping),
        (OcclusionTexture, OcclusionMapping),
        (EmissiveTexture, EmissiveMapping),
    ];

    /// <summary>A material that can be changed without changing this one. The textures are shared.</summary>
    internal Material Copy()
    {
        var copy = new Material();
        ClassInfo.Of(typeof(Material)).CopyProperties(this, copy, new CopyScope());
        return copy;
    }

    void ICookedAsset.Validate()
    {
        if (!Enum.IsDefined(Blend) || Maps.Any(map => map.Mapping is { UvSet: < 0 or > 1 }))
            throw new InvalidDataException("the material has an unknown blend mode or UV set");
    }

    Dictionary<string, object?> ICookedAsset.Describe() => new()
    {
        ["baseColor"] = BaseColor.ToVector(),
        ["baseColorTexture"] = BaseColorTexture?.Id,
        ["blend"] = Blend,
        ["alphaCutoff"] = AlphaCutoff,
        ["metallic"] = Metallic,
        ["roughness"] = Roughness,
        ["metallicRoughnessTexture"] = MetallicRoughnessTexture?.Id,
        ["normalTexture"] = NormalTexture?.Id,
        ["normalScale"] = NormalScale,
        ["occlusionTexture"] = OcclusionTexture?.Id,
        ["occlusionStrength"] = OcclusionStrength,
        ["emissive"] = Emissive.ToVector(),
        ["emissiveTexture"] = EmissiveTexture?.Id,
        ["emissiveStrength"] = EmissiveStrength,
        ["doubleSided"] = DoubleSided,
        ["unlit"] = Unlit,
    };
}
