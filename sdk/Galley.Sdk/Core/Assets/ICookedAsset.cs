namespace Galley;

/// <summary>An asset whose data has rules beyond its properties' types.</summary>
internal interface ICookedAsset
{
    /// <summary>
    /// Runs on every load. Throws <see cref="InvalidDataException"/> for data that would make its users read out of bounds.
    /// </summary>
    void Validate();

    /// <summary>What <c>galley inspect ID</c> shows: numbers, strings, booleans, vectors, and lists or dictionaries of those.</summary>
    Dictionary<string, object?> Describe();
}
