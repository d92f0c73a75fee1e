namespace Galley.Cooker.Models.Gltf;

/// <summary>Warns of what a material's extensions would add to its look, and Galley's materials cannot show.</summary>
internal static class MaterialExtensions
{
    private const string Prefix = "KHR_materials_";

    public static void WarnOfThoseLeftOut(GltfFile file, GltfObject material)
    {
        foreach (var name in material.ExtensionNames())
        {
            var (isRequired, settings) = (file.Required.Contains(name), material.Extension(System.Text.Encoding.UTF8.GetBytes(name)));
            switch (name)
            {
                case Prefix + "unlit" or Prefix + "emissive_strength" or "KHR_xmp" or "KHR_xmp_json_ld":
                    break;
                case Prefix + "transmission":
                    if (isRequired) file.Warn(ModelCodes.LeftOut, $"Glass ({name}) is approximated by alpha blending, with no refraction.");
                    break;
                case Prefix + "pbrSpecularGlossiness":
                    if (isRequired && material.Has("pbrMetallicRoughness"u8))
                        file.Warn(ModelCodes.LeftOut, $"{name} is left out, and the material's metallic-roughness fallback is used.");
                    break;
                default:
                    if (isRequired || ChangesTheLook(name, settings))
                        file.Warn(ModelCodes.LeftOut, $"What {name} adds to a material is left out. The rest of the material is kept.");
                    break;
            }
        }
    }

    // Exporters write several of these for every material, with values that do nothing or next to nothing.
    private static bool ChangesTheLook(string name, GltfObject settings) => name switch
    {
        Prefix + "clearcoat" => settings.Number("clearcoatFactor"u8, 0) > 0,
        Prefix + "sheen" => settings.Numbers("sheenColorFactor"u8).Any(channel => channel > 0),
        Prefix + "iridescence" => settings.Number("iridescenceFactor"u8, 0) > 0,
        Prefix + "anisotropy" => settings.Number("anisotropyStrength"u8, 0) > 0,
        Prefix + "dispersion" => settings.Number("dispersion"u8, 0) > 0,
        Prefix + "volume" => settings.Number("thicknessFactor"u8, 0) > 0,
        Prefix + "diffuse_transmission" => settings.Number("diffuseTransmissionFactor"u8, 0) > 0,
        Prefix + "ior" => settings.Number("ior"u8, 1.5f) is < 1.3f or > 1.7f,
        Prefix + "specular" => settings.Has("specularTexture"u8) || settings.Has("specularColorTexture"u8)
            || settings.Numbers("specularColorFactor"u8).Append(settings.Number("specularFactor"u8, 1))
            .Any(factor => factor is < 0.8f or > 1.25f),
        _ => true,
    };
}
