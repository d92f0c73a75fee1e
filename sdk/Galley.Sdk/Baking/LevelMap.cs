using Galley.Baking;

namespace Galley;

/// <summary>What a <see cref="LevelMap"/> is drawn from.</summary>
public enum MapSource
{
    /// <summary>The static colliders that stop a pawn.</summary>
    Colliders,

    /// <summary>The visible meshes that stand still.</summary>
    Meshes,
}

/// <summary>
/// A picture of the level from above, shaded by height, which the cook draws. It is centred on this component, with -Z at the top, so
/// put it on an actor that does not move.
/// </summary>
public sealed class LevelMap : SceneComponent, IBaked<Texture>
{
    /// <summary>The metres that it covers along X and Z.</summary>
    [Property(Min = 0.01, Max = 1e6)] public Vector2 Size { get; set; } = new(64, 64);

    /// <summary>The pixels along its longer side.</summary>
    [Property(Min = 1, Max = 4096)] public int Resolution { get; set; } = 256;

    /// <summary>Whether it shows colliders or meshes.</summary>
    [Property] public MapSource Source { get; set; }

    /// <summary>What is more than so many metres above it is cut away, such as a roof. By default, nothing is.</summary>
    [Property] public float? Ceiling { get; set; }

    /// <summary>The colour of the lowest surface. Where there is none, the picture is clear.</summary>
    [Property] public Color LowColor { get; set; } = Color.FromHex("#38445c");

    /// <summary>The colour of the highest surface.</summary>
    [Property] public Color HighColor { get; set; } = Color.FromHex("#e8e4d8");

    /// <summary>The picture, for a widget's image to show.</summary>
    [Property(ReadOnly = true)] public Asset<Texture>? Baked { get; set; }

    /// <summary>Where a place in the world is on the picture: from (0, 0) at its top left to (1, 1) at its bottom right.</summary>
    public Vector2 ToMap(Vector3 position)
    {
        var local = WorldTransform.InverseTransformPoint(position);
        return (new Vector2(local.X, local.Z) / Size) + new Vector2(0.5f);
    }

    Texture IBaked<Texture>.Bake(BakeContext level)
    {
        var (place, pixels) = (WorldTransform, Vector2.Max(Vector2.Round(Size * Resolution / Math.Max(Size.X, Size.Y)), Vector2.One));
        var heights = new HeightImage((int)pixels.X, (int)pixels.Y, Ceiling ?? float.PositiveInfinity);
        var triangles = Source == MapSource.Meshes
            ? level.GetMeshes().SelectMany(shape => shape.GetTriangles())
            : level.GetColliders().SelectMany(shape => shape.GetTriangles());
        foreach (var (a, b, c) in triangles) heights.Draw(ToPixel(a), ToPixel(b), ToPixel(c));
        if (heights.IsEmpty)
            level.Warn($"The map is empty: no static {(Source == MapSource.Meshes ? "mesh" : "collider")} is within its size and ceiling.");
        return heights.Shade(LowColor, HighColor);

        Vector3 ToPixel(Vector3 corner)
        {
            var local = place.InverseTransformPoint(corner);
            return new(((local.X / Size.X) + 0.5f) * pixels.X, ((local.Z / Size.Y) + 0.5f) * pixels.Y, local.Y);
        }
    }
}
