namespace Galley;

/// <summary>
/// The cook checks this text, or these texts or dictionary keys, against the parts of the asset that another property names.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
internal sealed class PartNameAttribute(string asset, Type part) : Attribute
{
    /// <summary>The C# name of the property, on the same object, that refers to the asset.</summary>
    public string Asset { get; } = asset;

    /// <summary>The type under which <see cref="IAssetWithParts.Parts"/> lists the names.</summary>
    public Type Part { get; } = part;

    public AssetReference? AssetOf(object? owner)
    {
        for (var type = owner?.GetType(); type is not null; type = type.BaseType)
            if (ClassCatalog.IsBuiltIn(type) && type.GetProperty(Asset, ClassInfo.Declared) is { } found)
                return (AssetReference?)found.GetValue(owner);
        return null;
    }
}
