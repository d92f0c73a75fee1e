namespace Galley;

/// <summary>A hard reference: the asset ships, and is read from disk with the level that reaches it.</summary>
public sealed class Asset<T>(string id) : AssetReference(id) where T : class
{
    /// <summary>
    /// The asset itself. A reference made in a method body belongs to no game yet; give it to <see cref="AssetLibrary.Load{T}(Asset{T})"/>.
    /// </summary>
    public T Value =>
        (T)(Slot ?? throw new InvalidOperationException($"Load {Id} with World.Assets.Load: this reference is not a property's.")).Asset;

    internal override Type AssetType => typeof(T);

    /// <summary>Lets an id stand for its asset: <c>Mesh = "/Engine/Cube"</c>.</summary>
    public static implicit operator Asset<T>(string id) => new(id);
}
