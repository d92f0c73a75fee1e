namespace Galley.Importing;

internal enum TextureCompression { Auto, None, Bc1, Bc3 }

internal enum CompressionQuality { Fast, Best }

/// <summary>The keys that an <c>import:</c> rule in cook.yaml has for textures.</summary>
internal record ImportSettings
{
    /// <summary>auto picks BC1, BC3 for an image with alpha, or none for normal maps and pixel art. none keeps the exact pixels.</summary>
    [Property] public TextureCompression Compression { get; init; }

    /// <summary>best looks slightly better and cooks far more slowly.</summary>
    [Property] public CompressionQuality Quality { get; init; }

    /// <summary>Whether to make mips, down to one pixel.</summary>
    [Property] public bool Mips { get; init; } = true;

    /// <summary>false for linear data, such as roughness. A texture that only materials' data slots name needs no rule.</summary>
    [Property] public bool Srgb { get; init; } = true;

    /// <summary>The image holds normals: it is linear, and its mips are normalised.</summary>
    [Property] public bool NormalMap { get; init; }

    /// <summary>Makes every pixel opaque, so that colours under zero alpha show.</summary>
    [Property] public bool IgnoreAlpha { get; init; }

    /// <summary>
    /// Makes every mip cover as much as the first does at this alpha. By default, the cutoff of a masked material that uses it.
    /// </summary>
    [Property(Min = 0, Max = 1)] public float AlphaCutoff { get; init; }

    /// <summary>The longest side in pixels. Larger images are scaled down.</summary>
    [Property(Min = 1, Max = Texture.MaxSide)] public int MaxSize { get; init; } = Texture.MaxSide;

    /// <summary>How texels are blended when drawn.</summary>
    [Property] public TextureFilter Filter { get; init; }

    /// <summary>What coordinates outside 0 to 1 show.</summary>
    [Property] public TextureWrap Wrap { get; init; }

    /// <summary>What the game does with the image. It settles what the keys leave open.</summary>
    public TextureUsage Usage { get; init; }

    /// <summary>Set inside glTF, which says to ignore an image's rotation and colour profile.</summary>
    public bool IgnoresTags { get; init; }
}
