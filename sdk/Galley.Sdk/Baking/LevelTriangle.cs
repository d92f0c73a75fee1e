namespace Galley.Baking;

/// <summary>Three corners in the world, in metres, anticlockwise when seen from outside.</summary>
/// <param name="A">The first corner.</param>
/// <param name="B">The second corner.</param>
/// <param name="C">The third corner.</param>
public readonly record struct LevelTriangle(Vector3 A, Vector3 B, Vector3 C)
{
    /// <summary>The direction that it faces, of length 1, or zero where it has no area.</summary>
    public Vector3 Normal => PortableMath.Direction(PortableMath.Cross(B - A, C - A));
}
