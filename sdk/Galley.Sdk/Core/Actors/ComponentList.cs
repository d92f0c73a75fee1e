namespace Galley;

/// <summary>
/// An actor's components. A span taken from it is never changed afterwards, so hooks may add and remove while it is walked.
/// </summary>
internal struct ComponentList
{
    // Up to this many, a search by name is quicker than an index.
    private const int MostUnindexed = 32;

    private Component[]? _items;
    private Dictionary<string, Component>? _index;
    private int _count;

    public readonly ReadOnlySpan<Component> AsSpan() => new(_items, 0, _count);

    public Component? Find(string name)
    {
        if (_count > MostUnindexed) return Index().GetValueOrDefault(name);
        foreach (var component in AsSpan())
            if (component.Name == name) return component;
        return null;
    }

    public void Reserve(int count)
    {
        if (count > (_items?.Length ?? 0)) Array.Resize(ref _items, count);
    }

    public void Add(Component component)
    {
        if (_count == (_items?.Length ?? 0)) Reserve(Math.Max(2, _count * 2));
        // A store through a span needs no check of the item's class.
        _items.AsSpan()[_count++] = component;
    }

    public void Remove(Component component)
    {
        _items = Array.FindAll(_items![.._count], other => other != component);
        _count = _items.Length;
        _index = null;
    }

    // Components are added at the end, each with a name of its own, so the index only has to catch up.
    private Dictionary<string, Component> Index()
    {
        var index = _index ??= [];
        foreach (var component in AsSpan()[index.Count..]) index.TryAdd(component.Name, component);
        return index;
    }
}
