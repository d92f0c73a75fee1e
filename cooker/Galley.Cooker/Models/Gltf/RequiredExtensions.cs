using Galley.Importing;

namespace Galley.Cooker.Models.Gltf;

/// <summary>
/// Refuses a file that cannot be read without an extension that Galley lacks. Optional ones are read through their fallbacks.
/// </summary>
internal static class RequiredExtensions
{
    public static void Check(GltfFile file)
    {
        var missing = Array.FindAll(file.Required, name => !IsRead(name) && !MayBeLeftOut(name));
        if (missing.Length > 0) throw Refuse(missing);

        var used = file.Root.Texts("extensionsUsed"u8).Union(file.Required).ToList();
        if (used.Contains("KHR_materials_variants"))
            file.Warn(ModelCodes.LeftOut, "The model's material variants (KHR_materials_variants) are left out, and the default is kept.");
        if (used.Find(name => name.Contains("_lights_", StringComparison.Ordinal)) is { } lights)
            file.Warn(ModelCodes.LeftOut, $"The model's lights ({lights}) are left out. Add lights to the actor instead.");
    }

    public static ImportException Refuse(params string[] names) => new(
        ModelCodes.UnsupportedExtension,
        $"The model requires {string.Join(" and ", names)}, which Galley does not read. "
        + string.Join(" ", names.Select(WayOut).Distinct()));

    private static bool IsRead(string name) => name is "KHR_texture_transform" or "KHR_mesh_quantization" or "KHR_materials_unlit"
        or "KHR_materials_emissive_strength" or "EXT_meshopt_compression" or "KHR_meshopt_compression"
        or "EXT_mesh_gpu_instancing" or "EXT_texture_webp" or "KHR_node_visibility";

    // Exporters call these required, though the meshes are whole without them. What each would have added gets a warning.
    private static bool MayBeLeftOut(string name) =>
        name.Contains("_materials_", StringComparison.Ordinal) || name.Contains("_lights_", StringComparison.Ordinal)
        || name is "KHR_animation_pointer" or "KHR_xmp" or "KHR_xmp_json_ld" or "KHR_node_selectability" or "KHR_node_hoverability";

    private static string WayOut(string name) => name switch
    {
        "KHR_draco_mesh_compression" => "Export it without Draco compression (in Blender, untick Data > Compression).",
        "KHR_texture_basisu" =>
            "Export it with PNG or JPEG images instead of KTX2 (with gltfpack, leave out -tc); the cooker compresses them.",
        "EXT_texture_avif" or "MSFT_texture_dds" => "Export it with PNG, JPEG or WebP images; the cooker compresses them.",
        _ => "Export it with that feature turned off in the exporter's options.",
    };
}
