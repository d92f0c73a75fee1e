namespace Galley;

/// <summary>Keeps a collider that has no mesh of its own in step with the renderer whose mesh it takes.</summary>
internal struct RendererLink
{
    private MeshRenderer? _renderer;
    private int _generation;

    /// <summary>Where the renderer drew its model at the last <see cref="Measure"/>.</summary>
    public RendererPlacement Placement { get; private set; }

    /// <summary>Finds the renderer and its placement. Null where the actor has none.</summary>
    public MeshRenderer? Measure(Collider collider)
    {
        var before = _renderer;
        // The choice stands until a live edit, whatever code then adds or attaches.
        if (_renderer is not { IsDestroyed: false } || _generation != collider.World.Assets.Generation) Choose(collider);
        if (_renderer is null) return null;
        if (_renderer != before) Placement = RendererPlacement.Of(_renderer, collider);
        else if (FindNewPlacement(collider, _renderer) is { } moved) Placement = moved;
        return _renderer;
    }

    public readonly void Follow(Collider collider, MeshRenderer changed)
    {
        if (_renderer is null || changed == _renderer) collider.Link?.Mark(Change.Shape);
    }

    /// <summary>Has the shape made again if the collider and its renderer have moved apart.</summary>
    public readonly void CheckPlacement(Collider collider)
    {
        if (_renderer is { IsDestroyed: false } && collider.Link is { } link && FindNewPlacement(collider, _renderer) is not null)
            link.Mark(Change.Shape);
    }

    /// <summary>Null if measuring afresh would give the same renderer and placement.</summary>
    public readonly SavedModel? Capture(Collider collider)
    {
        if (_renderer is not { IsDestroyed: false } renderer) return null;
        var now = RendererPlacement.Of(renderer, collider);
        var placement = now == Placement ? now : FindNewPlacement(collider, renderer) ?? Placement;
        return placement == now && renderer == RendererChoice.For(collider).First ? null : new(renderer, placement.Offset, placement.Scale);
    }

    public void Restore(Collider collider, in SavedModel saved)
    {
        if (saved.Renderer is not { IsDestroyed: false } renderer || renderer.HoldingActor != collider.Actor) return;
        if (!Body.IsUsable(saved.Offset) || !Body.IsUsable(saved.Offset with { Scale = saved.Scale })) return;
        Take(collider, renderer);
        Placement = new(saved.Offset, saved.Scale);
    }

    // A body that leaves its renderer behind must take its shape along, or nothing would ever stop it.
    private static bool IsLeftBehind(MeshRenderer renderer, Collider collider) =>
        Grouping.OwnerOf(collider) is var owner && Grouping.Simulates(owner) && !Grouping.DrivenBy(owner).IsAtOrAbove(renderer);

    private readonly RendererPlacement? FindNewPlacement(Collider collider, MeshRenderer renderer)
    {
        var now = RendererPlacement.Of(renderer, collider);
        return now.IsNear(Placement) || IsLeftBehind(renderer, collider) ? null : now;
    }

    private void Choose(Collider collider)
    {
        var choice = RendererChoice.For(collider);
        if (choice.Only is null && choice.FindProblem(collider.ToString()) is { } problem) collider.World.Log.Warn(problem);
        Take(collider, choice.First);
    }

    private void Take(Collider collider, MeshRenderer? renderer)
    {
        Action<SceneComponent> follow = ((IModelCollider)collider).FollowMove;
        _renderer?.TransformChanged -= follow;
        (_renderer, _generation) = (renderer, collider.World.Assets.Generation);
        _renderer?.TransformChanged += follow;
    }
}
