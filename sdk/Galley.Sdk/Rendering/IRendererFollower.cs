namespace Galley;

/// <summary>A component that depends on what the mesh renderers of its actor draw.</summary>
internal interface IRendererFollower
{
    /// <summary>Runs when a renderer of its actor has come, gone or changed what it draws.</summary>
    void FollowRenderer(MeshRenderer changed);
}
