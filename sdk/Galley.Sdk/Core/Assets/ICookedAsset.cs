namespace Galley;

/// <summary>An asset whose data has rules beyond its properties' types, such as indices that must be in range.</summary>
public interface ICookedAsset
{
    /// <summary>Runs on every load, before any code sees the asset. A load that it fails gives an error with the asset's id.</summary>
    /// <exception cref="InvalidDataException">The data is unsafe to use. The message is a clause: "a row is too short".</exception>
    void Validate();

    /// <summary>
    /// What <c>galley inspect ID</c> shows: numbers, strings, booleans, vectors, and lists or dictionaries of those. With no entries, it
    /// shows the asset's properties.
    /// </summary>
    Dictionary<string, object?> Describe() => [];
}
