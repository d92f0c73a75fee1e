namespace Galley;

/// <summary>
/// An actor's components. A span taken from it is never changed afterwards, so hooks may add and remove while it is walked.
/// </summary>
internal struct ComponentList
{
    private Component[]? _items;
    private int _count;

    public readonly ReadOnlySpan<Component> AsSpan() => new(_items, 0, _count);

    public void Reserve(int count)
    {
        if (count > (_items?.Length ?? 0)) Array.Resize(ref _items, count);
    }

    public void Add(Component component)
    {
        if (_count == (_items?.Length ?? 0)) Reserve(Math.Max(2, _count * 2));
        _items![_count++] = component;
    }

    public void Remove(Component component)
    {
        _items = Array.FindAll(_items![.._count], other => other != component);
        _count = _items.Length;
    }
}
