using Galley.Baking;

namespace Galley.Cooker.Baking;

/// <summary>Gives default objects' colliders and renderers the shapes that they have in a world, from the cook's results.</summary>
internal sealed class LevelGeometry(AssetLibrary assets)
{
    private readonly Dictionary<(string Id, bool IsHull, NodeSet? LeftOut), IndexedMesh?> _fromModels = [];
    private readonly Dictionary<CollisionShape, IndexedMesh> _primitives = [];

    /// <summary>Whether neither physics nor a pawn moves it.</summary>
    public static bool IsStatic(SceneComponent component)
    {
        for (var above = component; above is not null; above = above.Parent)
            if (Simulates(above) || above.Actor is Pawn || (above == above.Actor.Root && HasCarrier(above.Actor))) return false;
        return true;
    }

    /// <summary>Null where it has no triangles.</summary>
    public LevelShape<Collider>? ShapeOf(Collider collider)
    {
        if (collider is IModelCollider) return ShapeFromModel(collider);
        var place = collider.WorldTransform;
        var shape = collider.ShapeAt(place.Scale);
        if (!_primitives.TryGetValue(shape, out var mesh)) _primitives[shape] = mesh = IndexedMesh.OfPrimitive(shape);
        return Place(collider, mesh, place with { Scale = Vector3.One });
    }

    public LevelShape<MeshRenderer>? ShapeOf(MeshRenderer renderer)
    {
        if (renderer.Mesh is not { } model) return null;
        // The cooked collision mesh is not asked for, as a model with no triangles cannot have one.
        var hidden = NodeSet.Of(renderer.HiddenBones, null);
        var mesh = Share(model.Id, isHull: false, hidden, () => IndexedMesh.Of(Trim(assets.Load(model).CollisionMesh, hidden)));
        return Place(renderer, mesh, renderer.WorldTransform);
    }

    private LevelShape<Collider>? ShapeFromModel(Collider collider)
    {
        var own = (collider as MeshCollider)?.Mesh?.Id ?? (collider as ConvexCollider)?.Mesh?.Id;
        var renderer = own is null ? RendererChoice.For(collider).First : null;
        if ((own ?? renderer?.Mesh?.Id) is not { } id) return null;
        var (isHull, leftOut) = (collider is ConvexCollider, NodeSet.Of((collider as MeshCollider)?.IgnoredNodes, renderer?.HiddenBones));
        var mesh = Share(id, isHull, leftOut, () => isHull ? IndexedMesh.Of(HullOf(id, leftOut)) : IndexedMesh.Of(SurfaceOf(id, leftOut)));
        return Place(collider, mesh, renderer?.WorldTransform ?? collider.WorldTransform);
    }

    private ConvexHull? HullOf(string id, NodeSet? leftOut) =>
        leftOut is null ? assets.Load<ConvexHull>(id) : ConvexHull.Around(SurfaceOf(id, leftOut)?.Positions.ToArray() ?? []);

    // A mesh of format 1, in the game under a mod, does not say which node a triangle is from. Its model does.
    private CollisionMesh? SurfaceOf(string id, NodeSet? leftOut)
    {
        var whole = assets.Load<CollisionMesh>(id);
        return Trim(leftOut is not null && whole.Runs.IsEmpty ? assets.Load<Model>(id).CollisionMesh : whole, leftOut);
    }

    private IndexedMesh? Share(string id, bool isHull, NodeSet? leftOut, Func<IndexedMesh?> make) =>
        _fromModels.TryGetValue((id, isHull, leftOut), out var known) ? known : _fromModels[(id, isHull, leftOut)] = make();

    private static CollisionMesh? Trim(CollisionMesh? whole, NodeSet? leftOut) => leftOut is null ? whole : whole?.Without(leftOut.Names);

    private static LevelShape<T>? Place<T>(T component, IndexedMesh? mesh, Transform place) where T : SceneComponent =>
        mesh is null ? null : new(component, mesh.Points, mesh.Indices, place);

    private static bool Simulates(Component component) => component is Collider { SimulatePhysics: true, Enabled: true };

    // Where the root is no collider, a lone simulated one carries the whole actor.
    private static bool HasCarrier(Actor actor) => actor.Root is not Collider && actor.Components.ToArray().Count(Simulates) == 1;
}
