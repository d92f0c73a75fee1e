using Galley.Importing;

namespace Galley.Cooker.Models.Obj;

/// <summary>
/// The materials of an OBJ file's MTL files, in metallic-roughness terms. Colours are taken as linear, as Blender takes them.
/// </summary>
internal sealed class MaterialLibrary
{
    private const float GlossiestExponent = 1000;

    private static readonly string[] MapsLeftOut =
        ["map_ks", "map_ns", "map_tr", "map_ps", "disp", "map_disp", "decal", "refl", "map_refl"];

    private readonly ImportContext _context;
    private readonly Dictionary<string, MtlMaterial> _materials = [];
    private readonly bool _lacksFile;

    public MaterialLibrary(ImportContext context, List<(string Written, int Line)> libraries)
    {
        _context = context;
        foreach (var (written, line) in libraries.DistinctBy(library => library.Written))
        {
            var paths = FindLibraries(written);
            foreach (var path in paths) MtlFile.Read(context.ReadFile(path).Span, path, _materials);
            if (paths.Count > 0) continue;
            _lacksFile = true;
            context.Warn(ModelCodes.LeftOut, $"'{written}' is not among the sources, so its materials are plain white. Copy it in.", line);
        }
    }

    public Material Make(string name, int line)
    {
        if (_materials.TryGetValue(name, out var source)) return Make(source, new(_context, source, name, line));
        // Blender writes these two for a face with no material.
        if (name is not ("" or "None" or "(null)") && !_lacksFile)
            _context.Warn(
                ModelCodes.LeftOut, $"No MTL file has '{name}', so it is plain white.{Suggestion.For(name, _materials.Keys)}", line);
        return new();
    }

    // The statement is one name with spaces in it, or several names. A renamed model's MTL is usually renamed with it.
    private List<string> FindLibraries(string written)
    {
        if (_context.FindFile(written.Trim('"')) is { } whole) return [whole];
        List<string> several = written.Contains(' ') ? [.. written.Split(' ').Select(_context.FindFile).OfType<string>()] : [];
        if (several.Count > 0 || _context.FindFile(AssetId.NameOf(_context.Id) + ".mtl") is not { } namesake) return several;
        _context.Warn(ModelCodes.Repaired, $"'{written}' is not among the sources, so {namesake} is used.");
        return [namesake];
    }

    private static Material Make(MtlMaterial source, MtlTextures textures)
    {
        var opacity = Math.Clamp(Number("d") ?? 1 - Number("tr") ?? 1, 0, 1);
        // Some exporters mean opacity by Tr. Nobody means a material that cannot be seen.
        if (opacity == 0 && Number("d") is null) opacity = 1;
        var glow = Vector3.Max(source.Values.GetValueOrDefault("ke"), Vector3.Zero);
        var strength = MathF.Max(1, MathF.Max(glow.X, MathF.Max(glow.Y, glow.Z)));
        var material = new Material
        {
            Blend = opacity < 1 ? BlendMode.Alpha : BlendMode.Opaque,
            Metallic = Math.Clamp(Number("pm") ?? 0, 0, 1),
            Roughness = Math.Clamp(Number("pr") ?? 1 - MathF.Sqrt(Math.Max(0, Number("ns") ?? 0) / GlossiestExponent), 0, 1),
            Emissive = Color.FromLinear(new(glow / strength, 1)),
            EmissiveStrength = strength,
        };
        var hasColors = textures.AddTo(material);
        // Exporters write black or grey beside a texture, and mean the texture alone.
        var color = hasColors ? Vector3.One : Vector3.Clamp(source.Values.GetValueOrDefault("kd", Vector3.One), Vector3.Zero, Vector3.One);
        material.BaseColor = Color.FromLinear(new(color, opacity));
        if (material.EmissiveTexture is not null && glow == Vector3.Zero) material.Emissive = Color.White;
        if (MapsLeftOut.Where(source.Maps.ContainsKey).ToList() is [_, ..] dropped) textures.WarnLeftOut(string.Join(" and ", dropped));
        return material;

        float? Number(string keyword) => source.Values.TryGetValue(keyword, out var value) ? value.X : null;
    }
}
