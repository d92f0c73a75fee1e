namespace Galley.Cooker.Project;

/// <summary>What to do with a kind of file that Galley does not read.</summary>
internal static class FormatAdvice
{
    private const string Files = "\"{input}\", \"{output}\"";

    public static string For(string ending) => ending.ToLowerInvariant() switch
    {
        ".flac" or ".opus" or ".m4a" or ".aac" or ".aif" or ".aiff" or ".wma" =>
            "Export it as .ogg, .wav or .mp3" + Rule(ending, "wav", "ffmpeg, -i"),
        ".mid" or ".midi" or ".mod" or ".xm" or ".it" or ".s3m" => "Render it to .ogg, .wav or .mp3.",
        ".exr" => "Export it as .hdr, or as .png" + Rule(ending, "hdr", "oiiotool", "-o"),
        ".dds" or ".tif" or ".tiff" or ".gif" or ".avif" or ".qoi" =>
            "Export it as .png or .tga, which the cooker compresses" + Rule(ending, "png", "ffmpeg, -i", "-frames:v, \"1\""),
        ".ktx" or ".ktx2" or ".basis" => "Use the image that it was made from, as .png or .tga. The cooker compresses that itself.",
        ".svg" or ".ai" or ".eps" => "Export it as .png, at the largest size that it is shown at.",
        ".xcf" or ".kra" or ".psb" or ".ase" or ".aseprite" or ".heic" or ".ico" => "Export it as .png.",
        ".dae" or ".stl" or ".ply" or ".3ds" => "Export it as .glb, .fbx or .obj" + Rule(ending, "glb", "assimp, export"),
        ".drc" => "Export it as .glb, without Draco compression.",
        ".max" or ".ma" or ".mb" or ".c4d" or ".skp" or ".usd" or ".usda" or ".usdc" or ".usdz" or ".vox" or ".abc" =>
            "Export it as .glb, .fbx or .obj.",
        ".mtl" => "Name the .obj file that uses it. A material of that model is Model.obj#Name.",
        ".woff" or ".woff2" => "Use the font's .ttf or .otf file, or convert it to .ttf.",
        ".ttc" or ".otc" => "Extract the one font that the game needs, as .ttf or .otf.",
        ".fnt" or ".bdf" or ".pcf" => "Bitmap fonts are not read. Use a .ttf or .otf font.",
        ".mp4" or ".webm" or ".ogv" or ".mov" or ".avi" => "Galley does not play video. Export its sound as .ogg.",
        _ => "Export it as a kind that Galley cooks, such as .glb, .png, .ogg or .ttf. Or add a 'convert' rule to cook.yaml, "
            + "or list its importer under 'importers'.",
    };

    private static string Rule(string ending, string to, string program, string? options = null)
    {
        var files = options is null ? Files : Files.Replace(", ", $", {options}, ", StringComparison.Ordinal);
        return $", or add this to cook.yaml: convert: [{{match: \"**/*{ending}\", to: {to}, run: [{program}, {files}]}}]";
    }
}
