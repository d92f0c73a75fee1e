namespace Galley.Importing;

/// <summary>What an image's numbers mean, which decides how its mips are filtered.</summary>
public enum TextureUse
{
    /// <summary>Colours in sRGB.</summary>
    Color,

    /// <summary>Linear data, such as roughness.</summary>
    Data,

    /// <summary>Tangent-space normals.</summary>
    Normals,

    /// <summary>Colours in sRGB whose alpha means nothing, as on an opaque surface.</summary>
    OpaqueColor,
}
