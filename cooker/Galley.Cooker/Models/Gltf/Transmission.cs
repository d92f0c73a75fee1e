using Galley.Cooker.Textures;
using Galley.Importing;

namespace Galley.Cooker.Models.Gltf;

/// <summary>Turns a material that lets light through, such as glass, into one that is blended by alpha.</summary>
internal sealed class Transmission(float factor, GltfObject mask)
{
    // Even clear glass keeps this much opacity, or its reflections would fade with it.
    private const float LeastOpacity = 0.1f;

    public static Transmission? Of(GltfObject material)
    {
        var settings = material.Extension("KHR_materials_transmission"u8);
        var factor = Math.Clamp(settings.Number("transmissionFactor"u8, 0), 0, 1);
        return factor > 0 ? new(factor, settings["transmissionTexture"u8]) : null;
    }

    /// <summary>Sets the material's blend mode and opacity, and gives its base colour texture.</summary>
    public (Asset<Texture>?, TextureMapping?) Blend(
        Material material, GltfObject colorTexture, TextureReader textures, ImportContext context)
    {
        // Dark, frosted and metallic glass each hide more of what is behind them.
        var light = material.BaseColor.ToLinear();
        var clearness = factor * (1 - LeastOpacity) * ((light.X + light.Y + light.Z + 3) / 6)
            * (1 - (material.Roughness / 4)) * (1 - (material.Metallic / 4));
        var wasOpaque = material.Blend == BlendMode.Opaque;
        var opacity = wasOpaque ? 1 : material.BaseColor.A;
        material.Blend = BlendMode.Alpha;
        if (textures.FileOf(mask) is not { } maskFile)
        {
            material.BaseColor = material.BaseColor with { A = opacity * (1 - clearness) };
            return textures.Read(colorTexture, new(wasOpaque ? TextureRoles.OpaqueColor : TextureRoles.Color));
        }

        material.BaseColor = material.BaseColor with { A = opacity };
        var colors = textures.FileOf(colorTexture);
        var mapping = textures.MappingOf(colors is null ? mask : colorTexture);
        var merged = ImageMerger.Merge(colors, maskFile, (color, through) =>
        {
            var alpha = (wasOpaque ? 255 : color >> 24) * (1 - (clearness * (byte)through / 255));
            return (color & ~Bitmap.Opaque) | ((uint)(alpha + 0.5f) << 24);
        });
        return (context.ImportMaterialImage(merged, TextureUsage.Picture.Through(mapping)), mapping);
    }
}
