namespace Galley;

/// <summary>Names a cooked asset. References are immutable, and equal when their ids are.</summary>
public abstract class AssetReference : IEquatable<AssetReference>
{
    private protected AssetReference(string id)
    {
        ArgumentException.ThrowIfNullOrEmpty(id);
        Id = id;
    }

    /// <summary>The asset's id, such as <c>/Game/Props/Crate.glb</c>.</summary>
    public string Id { get; private set; }

    /// <summary>Set on references that came from content, so that they load with no look-up.</summary>
    internal AssetSlot? Slot { get; private set; }

    /// <summary>The class that the asset must be.</summary>
    internal abstract Type AssetType { get; }

    /// <inheritdoc/>
    public bool Equals(AssetReference? other) => other is not null && Id == other.Id;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as AssetReference);

    /// <inheritdoc/>
    public override int GetHashCode() => Id.GetHashCode(StringComparison.Ordinal);

    /// <inheritdoc/>
    public override string ToString() => Id;

    /// <summary>Completes a reference that was allocated without its constructor.</summary>
    internal void Bind(AssetSlot slot) => (Id, Slot) = (slot.Id, slot);
}
