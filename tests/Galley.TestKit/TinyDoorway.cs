namespace Galley.TestKit;

/// <summary>
/// A glTF file with three triangles that face +Z, each with sides of a metre along X and Y: Frame at the origin, its child Door at
/// x = 2, and Door's child Handle at x = 4.
/// </summary>
internal static class TinyDoorway
{
    public static string Gltf() => TinyAssets.Gltf().Replace("[0, 1]}]", "[0]}]").Replace(
        """{"name": "Barrel", "mesh": 0}, {"name": "Muzzle", "translation": [0, 0, -2]}""",
        """
        {"name": "Frame", "mesh": 0, "children": [1]}, {"name": "Door", "mesh": 0, "translation": [2, 0, 0], "children": [2]},
        {"name": "Handle", "mesh": 0, "translation": [2, 0, 0]}
        """);

    /// <summary>The nodes that stop a ray, where the model is drawn at <paramref name="place"/> or else at the origin.</summary>
    public static string SolidParts(World world, Transform? place = null)
    {
        var drawn = place ?? Transform.Identity;
        return string.Join(' ', ((string[])["Frame", "Door", "Handle"]).Where((_, index) =>
        {
            var middle = new Vector3((2 * index) + 0.3f, 0.3f, 0);
            var (front, back) = (drawn.TransformPoint(middle + Vector3.UnitZ), drawn.TransformPoint(middle - Vector3.UnitZ));
            return world.Physics.Raycast(front, back, out var hit) && Math.Abs(hit.Fraction - 0.5f) < 0.05f;
        }));
    }
}
