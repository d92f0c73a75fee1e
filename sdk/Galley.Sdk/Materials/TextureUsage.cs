namespace Galley;

[Flags]
internal enum TextureRoles
{
    None = 0,

    /// <summary>Colours whose alpha says how much of them shows.</summary>
    Color = 1,

    /// <summary>Colours that show whatever their alpha is, as on an opaque surface.</summary>
    OpaqueColor = 2,

    Data = 4,
    Normals = 8,

    /// <summary>Something samples it with nearest filtering, so each texel is seen as it is.</summary>
    Unfiltered = 16,
}

/// <summary>What a game does with an image, which decides how the image is cooked.</summary>
/// <param name="Roles">Every way in which it is sampled.</param>
/// <param name="AlphaCutoff">The alpha at which a masked material cuts it out, or 0 where none does.</param>
internal readonly record struct TextureUsage(TextureRoles Roles, float AlphaCutoff = 0)
{
    /// <summary>The usage of an image that anything but a material names, such as a widget or a plugin's property.</summary>
    public static TextureUsage Picture => new(TextureRoles.Color);

    /// <summary>The ids of a material's textures, and what it does with each.</summary>
    public static IEnumerable<(string Id, TextureUsage Usage)> In(Material material)
    {
        TextureUsage[] slots =
        [
            OfBaseColor(material), new(TextureRoles.Data), new(TextureRoles.Normals), new(TextureRoles.Data),
            new(TextureRoles.OpaqueColor),
        ];
        foreach (var ((texture, mapping), usage) in material.Maps.Zip(slots))
            if (texture is not null) yield return (texture.Id, usage.Through(mapping));
    }

    /// <summary>The cutoff applies to the texture's alpha after the base colour's alpha has multiplied it.</summary>
    public static TextureUsage OfBaseColor(Material material) => material switch
    {
        { Blend: BlendMode.Opaque } => new(TextureRoles.OpaqueColor),
        { Blend: BlendMode.Mask, AlphaCutoff: > 0 and var cutoff, BaseColor.A: var alpha } when alpha >= cutoff =>
            new(TextureRoles.Color, cutoff / alpha),
        _ => Picture,
    };

    public bool HasAny(TextureRoles roles) => (Roles & roles) != 0;

    public TextureUsage Through(TextureMapping? mapping) =>
        mapping?.Filter == TextureFilter.Nearest ? With(new(TextureRoles.Unfiltered)) : this;

    /// <summary>Both usages. The higher cutoff wins, since that cut-out would thin out first.</summary>
    public TextureUsage With(TextureUsage other) => new(Roles | other.Roles, MathF.Max(AlphaCutoff, other.AlphaCutoff));
}
