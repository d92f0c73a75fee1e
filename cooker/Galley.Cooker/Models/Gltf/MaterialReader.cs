namespace Galley.Cooker.Models.Gltf;

/// <summary>Reads the materials that are drawn, giving each a slot.</summary>
internal sealed class MaterialReader(GltfFile file, TextureReader textures)
{
    private readonly GltfObject[] _sources = file.Root.Objects("materials"u8, "materials");
    private readonly Dictionary<int, int> _slots = [];
    private readonly UniqueNames _names = new();

    public List<Material> Materials { get; } = [];

    public List<string> Names { get; } = [];

    /// <summary>For each slot, the numbers of the TEXCOORD attributes that become the first and second UVs.</summary>
    public List<(int First, int Second)> UvSets { get; } = [];

    public int SlotOf(GltfObject primitive)
    {
        var source = primitive.OptionalLink("material"u8, _sources);
        var index = source.Exists ? source.Index : -1;
        if (_slots.TryGetValue(index, out var slot)) return slot;
        var material = Read(source);
        Materials.Add(material);
        UvSets.Add(ChooseUvSets(material));
        var fallbackName = source.Exists ? $"Material{index}" : "Default";
        Names.Add(_names.Claim(source.Name is { Length: > 0 } name ? name : fallbackName));
        return _slots[index] = Materials.Count - 1;
    }

    private Material Read(GltfObject source)
    {
        var pbr = source["pbrMetallicRoughness"u8];
        var glossy = pbr.Exists ? default : source.Extension("KHR_materials_pbrSpecularGlossiness"u8);
        MaterialExtensions.WarnOfThoseLeftOut(file, source);
        var color = glossy.Exists ? glossy.Numbers("diffuseFactor"u8, [1, 1, 1, 1]) : pbr.Numbers("baseColorFactor"u8, [1, 1, 1, 1]);
        if (glossy.Exists)
            file.Warn(ModelCodes.LeftOut, "A specular-glossiness material has no fallback. Only its diffuse colour and gloss are kept.");
        var unlit = source.Extension("KHR_materials_unlit"u8).Exists;
        var emissive = unlit ? Vector3.Zero : Vector3.Max(new(source.Numbers("emissiveFactor"u8, [0, 0, 0])), Vector3.Zero);
        var excess = MathF.Max(1, MathF.Max(emissive.X, MathF.Max(emissive.Y, emissive.Z)));
        var material = new Material
        {
            BaseColor = Color.FromLinear(Vector4.Clamp(new(color), Vector4.Zero, Vector4.One)),
            Blend = source.Text("alphaMode"u8) switch { "MASK" => BlendMode.Mask, "BLEND" => BlendMode.Alpha, _ => BlendMode.Opaque },
            AlphaCutoff = Fraction(source.Number("alphaCutoff"u8, 0.5f)),
            Metallic = glossy.Exists ? 0 : Fraction(pbr.Number("metallicFactor"u8, 1)),
            Roughness = Fraction(glossy.Exists ? 1 - glossy.Number("glossinessFactor"u8, 1) : pbr.Number("roughnessFactor"u8, 1)),
            NormalScale = source["normalTexture"u8].Number("scale"u8, 1),
            OcclusionStrength = Fraction(source["occlusionTexture"u8].Number("strength"u8, 1)),
            Emissive = Color.FromLinear(new(emissive / excess, 1)),
            EmissiveStrength = Math.Clamp(
                excess * source.Extension("KHR_materials_emissive_strength"u8).Number("emissiveStrength"u8, 1), 0, float.MaxValue),
            DoubleSided = source.Flag("doubleSided"u8),
            Unlit = unlit,
        };

        // No alpha reaches a cutoff above one.
        if (material.Blend == BlendMode.Mask && source.Number("alphaCutoff"u8, 0) > 1)
            material.BaseColor = material.BaseColor with { A = 0 };
        var colorTexture = glossy.Exists ? glossy["diffuseTexture"u8] : pbr["baseColorTexture"u8];
        (material.BaseColorTexture, material.BaseColorMapping) = Transmission.Of(source) is { } transmission && !unlit
            ? transmission.Blend(material, colorTexture, textures, file.Context)
            : textures.Read(colorTexture, TextureUsage.OfBaseColor(material));
        if (material.Unlit) return material;

        (material.MetallicRoughnessTexture, material.MetallicRoughnessMapping) =
            textures.Read(pbr["metallicRoughnessTexture"u8], new(TextureRoles.Data));
        (material.NormalTexture, material.NormalMapping) = textures.Read(source["normalTexture"u8], new(TextureRoles.Normals));
        (material.OcclusionTexture, material.OcclusionMapping) = textures.Read(source["occlusionTexture"u8], new(TextureRoles.Data));
        (material.EmissiveTexture, material.EmissiveMapping) = textures.Read(source["emissiveTexture"u8], new(TextureRoles.OpaqueColor));
        return material;
    }

    // A mesh has room for two sets, which may be any two of the file's.
    private (int, int) ChooseUvSets(Material material)
    {
        var maps = material.Maps;
        if (!Array.Exists(maps, map => map.Mapping?.UvSet > 1)) return (0, 1);
        var used = maps.Where(map => map.Texture is not null).Select(map => map.Mapping?.UvSet ?? 0).Distinct().Order().ToList();
        if (used.Count > 2)
            file.Warn(ModelCodes.LeftOut, "A material uses more than two UV sets. Textures on the later sets use the first.");
        foreach (var (_, mapping) in maps) mapping?.UvSet = used.IndexOf(mapping.UvSet) == 1 ? 1 : 0;
        return (used[0], used[Math.Min(1, used.Count - 1)]);
    }

    private static float Fraction(float value) => Math.Clamp(value, 0, 1);
}
