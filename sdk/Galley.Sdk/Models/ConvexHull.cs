namespace Galley;

/// <summary>A simple convex shape round a model. It is cooked from any model, or node of one, that a property of this type names.</summary>
[AssetVariant("hull")]
public sealed class ConvexHull : ICookedAsset
{
    internal const int MaxPoints = 64;

    internal ConvexHull()
    {
    }

    /// <summary>The corners, in the model's space and rest pose. They always enclose a volume.</summary>
    [Property] internal ReadOnlyMemory<Vector3> Points { get; init; }

    void ICookedAsset.Validate()
    {
        if (Points.Length is < 4 or > MaxPoints || !CollisionMesh.AllFinite(Points.Span))
            throw new InvalidDataException("the convex hull's points are damaged");
    }

    Dictionary<string, object?> ICookedAsset.Describe() => new() { ["points"] = Points.Length };
}
