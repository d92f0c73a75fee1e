using Galley.Cooker.Binding;
using Galley.Cooker.Textures;
using Galley.Importing;

namespace Galley.Cooker.Models.Obj;

/// <summary>Gives a material the textures that its MTL statements name. Warnings go to the OBJ's line that uses the material.</summary>
internal sealed class MtlTextures(ImportContext context, MtlMaterial source, string name, int line)
{
    /// <returns>Whether there is a texture of colours.</returns>
    public bool AddTo(Material material)
    {
        var (colors, opacity) = (Find("map_kd"), Find("map_d"));
        if (opacity is not null) AddOpacity(material, colors, opacity);
        else (material.BaseColorTexture, material.BaseColorMapping) = Refer(colors, TextureUsage.OfBaseColor(material));
        (material.EmissiveTexture, material.EmissiveMapping) = Refer(Find("map_ke"), new(TextureRoles.OpaqueColor));
        AddNormals(material, Find("norm") ?? Find("map_bump") ?? Find("bump") ?? Find("map_kn"));
        AddFinish(material, Find("map_pr"), Find("map_pm"));
        return colors is not null;
    }

    public void WarnLeftOut(string what) => context.Warn(ModelCodes.LeftOut, $"In the material '{name}', {what} is left out.", line);

    // An image with alpha gives that, and any other gives its brightness. One that is mostly on or off is a cut-out.
    private void AddOpacity(Material material, MtlMap? colors, MtlMap opacity)
    {
        using var image = Decode(opacity);
        var hasAlpha = image.AlphaRange().Least < 255;
        // Exporters name the colour texture here whether or not it has alpha.
        if (hasAlpha || opacity.Path != colors?.Path)
        {
            var (shift, partial) = (hasAlpha ? 24 : 0, 0);
            foreach (var pixel in image.Pixels) partial += (byte)(pixel >> shift) is > 25 and < 230 ? 1 : 0;
            if (material.Blend == BlendMode.Opaque) material.Blend = partial > image.Pixels.Length / 4 ? BlendMode.Alpha : BlendMode.Mask;
        }
        var usage = TextureUsage.OfBaseColor(material);
        (material.BaseColorTexture, material.BaseColorMapping) = opacity.Path == colors?.Path
            ? Refer(colors, usage)
            : Merge(colors, opacity, usage, (color, other) => (color & ~Bitmap.Opaque) | (hasAlpha ? other & Bitmap.Opaque : other << 24));
    }

    // The statement is meant for heights, and most exporters put normals there.
    private void AddNormals(Material material, MtlMap? bump)
    {
        if (bump is null) return;
        using var image = Decode(bump);
        long lean = 0;
        foreach (var pixel in image.Pixels) lean += (byte)(pixel >> 16) - (byte)pixel;
        if (lean < 32L * image.Pixels.Length)
        {
            WarnLeftOut("the bump map, which holds heights and not normals,");
            return;
        }
        (material.NormalTexture, material.NormalMapping) = Refer(bump, new(TextureRoles.Normals));
        material.NormalScale = bump.Strength;
    }

    private void AddFinish(Material material, MtlMap? roughness, MtlMap? metallic)
    {
        if (roughness is null && metallic is null) return;
        (material.MetallicRoughnessTexture, material.MetallicRoughnessMapping) =
            Merge(roughness, metallic, new(TextureRoles.Data), (rough, metal) => Bitmap.Opaque | (rough & 0xFF00) | (metal & 0xFF0000));
        if (roughness is not null) material.Roughness = 1;
        if (metallic is not null) material.Metallic = 1;
    }

    private (Asset<Texture>?, TextureMapping?) Refer(MtlMap? map, TextureUsage usage) =>
        map is null ? default : (context.IsTexture(map.Path) ? context.Reference<Texture>(map.Path) : Embed(map, usage), map.Mapping);

    private Asset<Texture> Embed(MtlMap map, TextureUsage usage) =>
        Naming(map, () => context.ImportMaterialImage(context.ReadFile(map.Path), usage));

    private (Asset<Texture>?, TextureMapping?) Merge(MtlMap? first, MtlMap? second, TextureUsage usage, Func<uint, uint, uint> merge)
    {
        var named = (first ?? second)!;
        var merged = Naming(named, () => ImageMerger.Merge(FileOf(first), FileOf(second), merge));
        return (context.ImportMaterialImage(merged, usage), named.Mapping);
    }

    private ReadOnlyMemory<byte>? FileOf(MtlMap? map) => map is null ? (ReadOnlyMemory<byte>?)null : context.ReadFile(map.Path);

    private Bitmap Decode(MtlMap map) => Naming(map, () => ImageDecoder.Decode(context.ReadFile(map.Path).Span, warn: (_, _) => { }));

    private T Naming<T>(MtlMap map, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ImportException error)
        {
            throw new ImportException(error.Code, $"In {map.Path}, of the material '{name}': {error.Message}", line);
        }
    }

    private MtlMap? Find(string keyword)
    {
        if (!source.Maps.TryGetValue(keyword, out var map)) return null;
        var written = map.Path.Replace('\\', '/');
        var fromLibrary = !written.StartsWith('/') && ContentPath.TryResolve(source.Library, written, out var id) ? id : written;
        if (context.FindFile(fromLibrary) is { } path) return map with { Path = path };
        WarnLeftOut($"'{map.Path}', which is not among the sources,");
        return null;
    }
}
