namespace Galley;

/// <summary>A model's own triangles, for scenery and platforms. It is a surface with no inside.</summary>
public class MeshCollider : Collider, ICookCheck, IModelCollider
{
    internal const string CannotSimulate =
        "A MeshCollider has no volume, so it cannot have simulatePhysics. Use a ConvexCollider, or several under one body.";

    [NotSaved] private RendererLink _drawn;
    [NotSaved] private DerivedShape<CollisionMesh> _trimmed, _placed;

    /// <summary>A model, or one node of it. By default it is what its actor's MeshRenderer draws, where that draws it.</summary>
    [Property] public Asset<CollisionMesh>? Mesh { get; set => Reshape(ref field, value); }

    /// <summary>Nodes or bones of the model that it leaves out, with all below them, such as the door in a doorway.</summary>
    [Property, PartName(nameof(NamedModel), typeof(Model))]
    public IReadOnlyList<string>? IgnoredNodes { get; set => Reshape(ref field, value); }

    Type IModelCollider.ShapeType => typeof(CollisionMesh);

    bool IModelCollider.TakesRenderersMesh => Mesh is null;

    ref RendererLink IModelCollider.Drawn => ref _drawn;

    /// <summary>The model that the cook checks <see cref="IgnoredNodes"/> against.</summary>
    internal Asset<Model>? NamedModel => Mesh is null ? RendererChoice.For(this).Only?.Mesh : new(Mesh.Id);

    /// <summary>The triangles that it collides with, without those that it leaves out. Null where it has none.</summary>
    /// <param name="toWorld">Takes their positions to the world. Where its scale mirrors them, they turn clockwise.</param>
    public CollisionMesh? GetTriangles(out Transform toWorld)
    {
        var place = WorldTransform;
        var (mesh, scale) = Resolve(place.Scale);
        toWorld = place with { Scale = scale };
        return mesh;
    }

    /// <inheritdoc/>
    public virtual string? FindMistake() => SimulatePhysics ? CannotSimulate : null;

    void IRendererFollower.FollowRenderer(MeshRenderer changed)
    {
        if (Mesh is null) _drawn.Follow(this, changed);
    }

    [Resubscribes]
    void IModelCollider.FollowMove(SceneComponent renderer)
    {
        if (Mesh is null) _drawn.CheckPlacement(this);
    }

    internal override CollisionShape ShapeAt(Vector3 scale) =>
        Resolve(scale) is ({ } mesh, var scaled) ? CollisionShape.Mesh(mesh, scaled) : default;

    private protected override void OnMoved()
    {
        base.OnMoved();
        if (Mesh is null) _drawn.CheckPlacement(this);
    }

    private (CollisionMesh? Mesh, Vector3 Scale) Resolve(Vector3 scale)
    {
        if (Mesh is not null) return (Trim(World.Assets.Load(Mesh), Mesh.Id, null), scale);
        if (_drawn.Measure(this) is not { Mesh.Id: { } id } renderer) return (null, scale);
        var mesh = Trim(World.Assets.Load<CollisionMesh>(id), id, renderer.HiddenBones);
        var (offset, drawnScale) = _drawn.Placement;
        if (mesh is not null && offset != Transform.Identity) mesh = _placed.Get(mesh, offset, static (whole, by) => whole.Moved(by));
        return (mesh, drawnScale);
    }

    private CollisionMesh? Trim(CollisionMesh whole, string id, List<string>? hidden)
    {
        if (NodeSet.Of(IgnoredNodes, hidden) is not { } nodes) return whole;
        if (WithNodes(whole, id) is not { } source)
        {
            World.Log.Warn($"{this} cannot leave nodes out of {id}, which an older Galley cooked without them. Cook it again.");
            return whole;
        }
        foreach (var name in IgnoredNodes ?? [])
            if (!source.NodeNames.Contains(name))
                World.Log.Warn($"{id} has no node '{name}' to ignore.{Suggestion.OrList(name, source.NodeNames.Except([""]))}");
        return _trimmed.Get(source, nodes, static (all, named) => all.Without(named.Names));
    }

    // A mesh of format 1 does not say which node a triangle is from, but its model does, if that shipped too.
    private CollisionMesh? WithNodes(CollisionMesh mesh, string id)
    {
        if (!mesh.Runs.IsEmpty) return mesh;
        return World.Assets.HasModel(id) ? World.Assets.Load<Model>(id).CollisionMesh : null;
    }
}
