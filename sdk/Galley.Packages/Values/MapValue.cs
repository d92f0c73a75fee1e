namespace Galley.Packages;

/// <summary>Named values in a fixed order: a dictionary, or the properties of an object.</summary>
internal sealed class MapValue(string? className = null) : Value
{
    /// <summary>The full name of the object's class, where the property's type does not settle it.</summary>
    public string? ClassName { get; set; } = className;

    /// <summary>Where the cooker read <see cref="ClassName"/>. Never stored.</summary>
    public object? ClassOrigin { get; set; }

    public OrderedDictionary<string, Value> Entries { get; } = [];

    public Value this[string key]
    {
        get => Find(key) ?? throw new InvalidDataException($"'{key}' is missing");
        set => Entries[key] = value;
    }

    public Value? Find(string key) => Entries.TryGetValue(key, out var value) ? value : null;

    public string? FindText(string key) => Find(key) is null or NullValue ? null : this[key].AsText();

    /// <summary>The list under a key that is left out when it is empty.</summary>
    public List<Value> ListAt(string key) => Find(key)?.AsList() ?? [];

    /// <summary>The mapping under a key that is left out when it is empty.</summary>
    public MapValue MapAt(string key) => Find(key)?.AsMap() ?? new();

    public List<string> TextsAt(string key) => ListAt(key).ConvertAll(item => item.AsText());

    /// <summary>This mapping with another laid over it. Mappings that both have are merged in the same way.</summary>
    public MapValue Under(MapValue above)
    {
        var merged = Copy();
        foreach (var (key, value) in above.Entries)
            merged[key] = value is MapValue inner && Find(key) is MapValue below ? below.Under(inner) : value;
        return merged;
    }

    /// <summary>A mapping that can be changed while this one stays as it is. The values are shared.</summary>
    public MapValue Copy()
    {
        var copy = new MapValue(ClassName) { Origin = Origin, ClassOrigin = ClassOrigin };
        foreach (var (key, value) in Entries) copy.Entries.Add(key, value);
        return copy;
    }
}
