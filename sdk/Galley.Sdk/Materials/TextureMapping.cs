namespace Galley;

/// <summary>How one of a material's textures lies on a surface: coordinates are scaled, then rotated, then offset.</summary>
public sealed record TextureMapping
{
    /// <summary>Which of the mesh's two sets of texture coordinates to use.</summary>
    [Property(Min = 0, Max = 1)] public int UvSet { get; set; }

    /// <summary>Added to the coordinates, in widths and heights of the texture.</summary>
    [Property] public Vector2 Offset { get; set; }

    /// <summary>Multiplies the coordinates: 2 repeats the texture twice as often.</summary>
    [Property] public Vector2 Scale { get; set; } = Vector2.One;

    /// <summary>Turns the coordinates anticlockwise about the texture's top left corner, in degrees.</summary>
    [Property] public float Rotation { get; set; }

    /// <summary>What shows to the left and right of the texture. By default, as the texture was imported.</summary>
    [Property] internal TextureWrap? WrapU { get; set; }

    /// <summary>What shows above and below the texture. By default, as the texture was imported.</summary>
    [Property] internal TextureWrap? WrapV { get; set; }

    /// <summary>How texels are blended. By default, as the texture was imported.</summary>
    [Property] internal TextureFilter? Filter { get; set; }

    /// <summary>The whole transform, for row vectors.</summary>
    internal Matrix3x2 ToMatrix()
    {
        var (sin, cos) = float.SinCosPi(Rotation / 180);
        return new(cos * Scale.X, -sin * Scale.X, sin * Scale.Y, cos * Scale.Y, Offset.X, Offset.Y);
    }
}
