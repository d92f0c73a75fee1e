namespace Galley;

/// <summary>A simple convex shape round a model. It is cooked from any model, or node of one, that a property of this type names.</summary>
[ModelVariant("hull")]
public sealed class ConvexHull : ICookedAsset
{
    internal const int MaxPoints = 64;

    internal ConvexHull()
    {
    }

    /// <summary>The corners, in the model's space and rest pose. They always enclose a volume.</summary>
    [Property] internal ReadOnlyMemory<Vector3> Points { get; init; }

    /// <summary>Null where the model has no vertex, or reaches too far.</summary>
    internal static ConvexHull? Of(Model model)
    {
        List<Vector3> points = [];
        foreach (var (_, placed, _) in RestPose.Placed(model)) points.AddRange(placed.Span);
        return Around([.. points.Distinct()]);
    }

    /// <summary>Null where there are no points, or they reach too far.</summary>
    internal static ConvexHull? Around(Vector3[] points) =>
        points.Length > 0 && QuickHull.Corners(points, MaxPoints) is { } corners ? new() { Points = corners } : null;

    /// <summary>The hull in another space. It is found anew, since the move may flatten it.</summary>
    internal ConvexHull? Moved(Transform by) => Around(Array.ConvertAll(Points.ToArray(), by.TransformPoint));

    void ICookedAsset.Validate()
    {
        if (Points.Length is < 4 or > MaxPoints || !CollisionMesh.AllFinite(Points.Span))
            throw new InvalidDataException("the convex hull's points are damaged");
    }

    Dictionary<string, object?> ICookedAsset.Describe() => new() { ["points"] = Points.Length };
}
