using System.Text;

namespace Galley.Cooker.Models.Obj;

/// <summary>A texture as an MTL file names it.</summary>
internal sealed record MtlMap(string Path, TextureMapping? Mapping, float Strength);

/// <summary>One material's statements, by their keywords in lower case.</summary>
internal sealed class MtlMaterial(string library)
{
    /// <summary>The path of its MTL file, which its textures' paths start from.</summary>
    public string Library => library;

    /// <summary>A single number is kept three times over, as it is for a grey.</summary>
    public Dictionary<string, Vector3> Values { get; } = [];

    public Dictionary<string, MtlMap> Maps { get; } = [];
}

/// <summary>Reads an MTL file. Exporters differ widely, so a statement that makes no sense is passed over.</summary>
internal static class MtlFile
{
    public static void Read(ReadOnlySpan<byte> file, string path, Dictionary<string, MtlMaterial> materials)
    {
        var text = new Statements(file);
        MtlMaterial? material = null;
        for (var word = text.Next(); !word.IsEmpty; word = text.Next())
        {
            var keyword = Encoding.Latin1.GetString(word).ToLowerInvariant();
            if (keyword == "newmtl") materials.TryAdd(text.Rest(), material = new(path));
            else if (material is null) continue;
            else if (keyword is "bump" or "norm" or "disp" or "decal" or "refl" || keyword.StartsWith("map_", StringComparison.Ordinal))
                ReadMap(ref text, keyword, material);
            else if (ReadVector(ref text, fallback: null) is { } value) material.Values[keyword] = value;
        }
    }

    private static Vector3? ReadVector(ref Statements text, float? fallback)
    {
        if (text.TryNumber() is not { } first) return null;
        var value = new Vector3(first, text.TryNumber() ?? fallback ?? first, text.TryNumber() ?? fallback ?? first);
        return PortableMath.IsFinite(value) ? value : null;
    }

    private static void ReadMap(ref Statements text, string keyword, MtlMaterial material)
    {
        var (scale, offset, strength, clamps) = (Vector3.One, Vector3.Zero, 1f, false);
        while (text.NextStartsWith('-'))
        {
            var before = text;
            switch (Encoding.Latin1.GetString(text.Word()))
            {
                case "-s": scale = ReadVector(ref text, fallback: 1) ?? scale; continue;
                case "-o": offset = ReadVector(ref text, fallback: 0) ?? offset; continue;
                case "-bm": strength = ReadVector(ref text, fallback: 0)?.X ?? strength; continue;
                case "-clamp": clamps = text.Word().SequenceEqual("on"u8); continue;
                case "-t" or "-mm" or "-boost" or "-texres": ReadVector(ref text, fallback: 0); continue;
                case "-blendu" or "-blendv" or "-cc" or "-imfchan" or "-type" or "-colorspace": text.Word(); continue;
            }
            // It is no option, so the file's name starts with a dash.
            text = before;
            break;
        }
        var wrap = clamps ? TextureWrap.Clamp : (TextureWrap?)null;
        // MTL counts up from an image's bottom row, and the mesh's coordinates have been turned to count down.
        var mapping = new TextureMapping
        {
            Scale = new(scale.X, scale.Y),
            Offset = new(offset.X, 1 - scale.Y - offset.Y),
            WrapU = wrap,
            WrapV = wrap,
        };
        if (text.Rest().Trim('"') is { Length: > 0 } and not "." and var path)
            material.Maps[keyword] = new(path, mapping == new TextureMapping() ? null : mapping, strength);
    }
}
