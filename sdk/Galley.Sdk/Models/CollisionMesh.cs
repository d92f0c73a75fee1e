namespace Galley;

/// <summary>
/// A model's triangles as physics uses them. It is cooked from any model, or node of one, that a property of this type names.
/// </summary>
[AssetVariant("collision")]
public sealed class CollisionMesh : ICookedAsset
{
    internal CollisionMesh()
    {
    }

    /// <summary>In the model's space and rest pose. No two are equal.</summary>
    [Property] internal ReadOnlyMemory<Vector3> Positions { get; init; }

    /// <summary>Three a triangle, anticlockwise from outside. Every triangle has an area.</summary>
    [Property] internal ReadOnlyMemory<int> Indices { get; init; }

    internal static bool AllFinite(ReadOnlySpan<Vector3> points)
    {
        foreach (var point in points)
            if (!PortableMath.IsFinite(point)) return false;
        return true;
    }

    void ICookedAsset.Validate()
    {
        var indexed = !Indices.IsEmpty && Indices.Length % 3 == 0 && !Indices.Span.ContainsAnyExceptInRange(0, Positions.Length - 1);
        if (Positions.Length < 3 || !indexed || !AllFinite(Positions.Span))
            throw new InvalidDataException("the collision mesh's triangles are damaged");
    }

    Dictionary<string, object?> ICookedAsset.Describe() => new() { ["triangles"] = Indices.Length / 3, ["vertices"] = Positions.Length };
}
