using Galley.Importing;

namespace Galley.Cooker.Models.Gltf;

/// <summary>
/// Refuses a file that cannot be read without an extension that Galley lacks. Optional ones are read through their fallbacks.
/// </summary>
internal static class RequiredExtensions
{
    private const string Lights = "KHR_lights_punctual";

    public static void Check(GltfFile file)
    {
        var required = file.Root.Texts("extensionsRequired"u8);
        var missing = Array.FindAll(required, name => !IsRead(name));
        if (missing.Length > 0) throw Refuse(missing);

        // Blender calls its lights required, though the meshes are whole without them.
        if (required.Contains(Lights))
            file.Warn(ModelCodes.LeftOut, $"The model's lights ({Lights}) are left out. Add lights to the actor instead.");
    }

    public static ImportException Refuse(params string[] names) => new(
        ModelCodes.UnsupportedExtension,
        $"The model requires {string.Join(" and ", names)}, which Galley does not read. "
        + string.Join(" ", names.Select(WayOut).Distinct()));

    private static bool IsRead(string name) => name is "KHR_texture_transform" or "KHR_mesh_quantization" or "KHR_materials_unlit"
        or "KHR_materials_emissive_strength" or "EXT_meshopt_compression" or "KHR_meshopt_compression"
        or "EXT_mesh_gpu_instancing" or Lights;

    private static string WayOut(string name) => name switch
    {
        "KHR_draco_mesh_compression" => "Export it without Draco compression (in Blender, untick Data > Compression).",
        "KHR_texture_basisu" =>
            "Export it with PNG or JPEG images instead of KTX2 (with gltfpack, leave out -tc); the cooker compresses them.",
        "EXT_texture_webp" or "EXT_texture_avif" or "MSFT_texture_dds" => "Export it with PNG or JPEG images; the cooker compresses them.",
        "KHR_materials_pbrSpecularGlossiness" =>
            "Export it with metallic-roughness materials, or convert it with 'gltf-transform metalrough'.",
        _ => "Export it with that feature turned off in the exporter's options.",
    };
}
