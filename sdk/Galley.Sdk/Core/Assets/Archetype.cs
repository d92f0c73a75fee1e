namespace Galley;

/// <summary>
/// Something to spawn: an <c>.actor</c> asset, an actor written in place, or a class. The cook checks that it is a
/// <typeparamref name="T"/>.
/// </summary>
public sealed class Archetype<T>(string id) : AssetReference(id) where T : Actor
{
    /// <summary>The object that its instances are copied from. Treat it as read-only.</summary>
    public T DefaultObject => (T)((ActorTemplate)(Slot ?? throw new InvalidOperationException(
        $"Find {Id} with World.Find: this reference is not a property's.")).Asset).DefaultObject;

    internal override Type AssetType => typeof(T);

    /// <summary>Lets an id stand for its archetype: <c>Drop = "/Game/Crate.actor"</c>.</summary>
    public static implicit operator Archetype<T>(string id) => new(id);

    /// <summary>Lets a class stand for an archetype with its C# defaults: <c>Drop = typeof(Crate)</c>.</summary>
    public static implicit operator Archetype<T>(Type type) => new(AssetId.ClassMount + type.FullName);
}
