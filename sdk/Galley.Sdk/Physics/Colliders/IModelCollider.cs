namespace Galley;

/// <summary>A collider whose shape is made from a model: one that it names, or else a renderer's.</summary>
internal interface IModelCollider
{
    /// <summary>The class of the asset that the cook makes of the model for it.</summary>
    Type ShapeType { get; }

    /// <summary>Whether it names no model of its own.</summary>
    bool TakesRenderersMesh { get; }

    /// <summary>Runs when a renderer of its actor has come, gone, moved or changed what it draws.</summary>
    void FollowRenderer(MeshRenderer changed, bool drawsOther);
}
