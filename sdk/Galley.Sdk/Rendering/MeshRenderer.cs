namespace Galley;

/// <summary>Draws a model.</summary>
public sealed class MeshRenderer : SceneComponent
{
    /// <summary>The model, or one node of it.</summary>
    [Property] public Asset<Model>? Mesh { get; set; }

    /// <summary>Draws every part with this, in place of the model's own materials.</summary>
    [Property] public Asset<Material>? Material { get; set; }

    internal override Asset<Model>? SocketModel => Mesh;
}
