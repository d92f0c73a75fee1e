namespace Galley;

/// <summary>
/// A soft reference: the asset ships, and is not touched until <see cref="AssetLibrary.Load{T}(SoftAsset{T})"/> asks for it.
/// </summary>
public sealed class SoftAsset<T>(string id) : AssetReference(id) where T : class
{
    internal override Type AssetType => typeof(T);

    /// <summary>Lets an id stand for its asset.</summary>
    public static implicit operator SoftAsset<T>(string id) => new(id);
}
