namespace Galley;

/// <summary>A value for each class, found by its number. It holds no class, so it keeps no plugin loaded.</summary>
internal sealed class ClassTable<T>
{
    private T?[] _values = [];

    public ref T? this[ClassInfo info]
    {
        get
        {
            if (info.Number >= _values.Length) Array.Resize(ref _values, 2 * (info.Number + 1));
            return ref _values.AsSpan()[info.Number];
        }
    }

    public void Clear() => Array.Clear(_values);
}
