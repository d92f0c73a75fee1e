namespace Galley;

/// <summary>A hard reference: the asset ships, and loads with whatever holds the reference.</summary>
public sealed class Asset<T>(string id) : AssetReference(id) where T : class
{
    internal override Type AssetType => typeof(T);

    /// <summary>Lets an id stand for its asset: <c>Mesh = "/Engine/Cube"</c>.</summary>
    public static implicit operator Asset<T>(string id) => new(id);
}
