namespace Galley;

/// <summary>What a debug view draws for a collider. The shape already has the world's scale.</summary>
internal readonly record struct ColliderOutline(Collider Collider, CollisionShape Shape, Vector3 Position, Quaternion Rotation)
{
    /// <summary>Every collider as the simulation last saw it. Listing them changes no state.</summary>
    public static void List(World world, List<ColliderOutline> outlines)
    {
        outlines.Clear();
        foreach (var collider in world.All<Collider>())
        {
            if (collider.Link is { Shape.Kind: not ShapeKind.None } link)
                outlines.Add(new(collider, link.Shape, collider.Position, collider.Rotation));
        }
    }
}
