namespace Galley;

/// <summary>A collider whose shape is made from a model: one that it names, or else a renderer's.</summary>
internal interface IModelCollider : IRendererFollower
{
    /// <summary>The class of the asset that the cook makes of the model for it.</summary>
    Type ShapeType { get; }

    /// <summary>Whether it names no model of its own.</summary>
    bool TakesRenderersMesh { get; }

    /// <summary>Its hold on the renderer whose model it takes.</summary>
    ref RendererLink Drawn { get; }

    /// <summary>Handles its renderer's <see cref="SceneComponent.TransformChanged"/>.</summary>
    void FollowMove(SceneComponent renderer);
}
