namespace Galley;

/// <summary>A simple convex shape round a model. Unlike a <see cref="MeshCollider"/>, it can be simulated and swept.</summary>
public class ConvexCollider : Collider, IModelCollider
{
    [NotSaved] private RendererLink _drawn;
    [NotSaved] private DerivedShape<ConvexHull> _trimmed, _placed;

    /// <summary>A model, or one node of it. By default it is what its actor's MeshRenderer draws, where that draws it.</summary>
    [Property] public Asset<ConvexHull>? Mesh { get; set => Reshape(ref field, value); }

    Type IModelCollider.ShapeType => typeof(ConvexHull);

    bool IModelCollider.TakesRenderersMesh => Mesh is null;

    ref RendererLink IModelCollider.Drawn => ref _drawn;

    void IRendererFollower.FollowRenderer(MeshRenderer changed)
    {
        if (Mesh is null) _drawn.Follow(this, changed);
    }

    [Resubscribes]
    void IModelCollider.FollowMove(SceneComponent renderer)
    {
        if (Mesh is null) _drawn.CheckPlacement(this);
    }

    internal override CollisionShape ShapeAt(Vector3 scale)
    {
        if (Mesh is not null) return CollisionShape.Hull(World.Assets.Load(Mesh), scale);
        if (_drawn.Measure(this) is not { Mesh: { } model } renderer || HullOf(model, renderer) is not { } hull) return default;
        var (offset, drawnScale) = _drawn.Placement;
        var placed = offset == Transform.Identity ? hull : _placed.Get(hull, offset, static (whole, by) => whole.Moved(by));
        return placed is null ? default : CollisionShape.Hull(placed, drawnScale);
    }

    private protected override void OnMoved()
    {
        base.OnMoved();
        if (Mesh is null) _drawn.CheckPlacement(this);
    }

    // A cooked hull has only the outermost corners, so one without some nodes starts again from the triangles.
    private ConvexHull? HullOf(Asset<Model> model, MeshRenderer renderer) => NodeSet.Of(renderer.HiddenBones, null) is { } hidden
        ? _trimmed.Get(World.Assets.Load(model), hidden, static (whole, nodes) =>
            ConvexHull.Around(whole.CollisionMesh?.Without(nodes.Names)?.Positions.ToArray() ?? []))
        : World.Assets.Load<ConvexHull>(model.Id);
}
