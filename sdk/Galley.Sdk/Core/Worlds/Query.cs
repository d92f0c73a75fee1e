using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>
/// A world's live objects of one type, oldest first. A loop skips those destroyed while it runs, and does not meet those spawned.
/// </summary>
[SuppressMessage("Naming", "CA1710", Justification = "It is a live view, not a collection that holds anything.")]
public readonly struct Query<T> : IReadOnlyCollection<T> where T : class
{
    private readonly Roster _roster;

    internal Query(Roster roster) => _roster = roster;

    /// <summary>How many there are.</summary>
    public int Count => _roster.Count;

    internal bool IsDefault => _roster is null;

    /// <summary>Starts a loop, which allocates nothing.</summary>
    public Enumerator GetEnumerator() => new(_roster);

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>A loop over a <see cref="Query{T}"/>.</summary>
    public struct Enumerator : IEnumerator<T>
    {
        private readonly Behaviour[] _items;
        private readonly int _length;
        private int _index;

        internal Enumerator(Roster roster) => (_items, _length, _index) = (roster.Items, roster.Length, -1);

        private Enumerator(Behaviour[] items) => (_items, _length) = (items, items.Length);

        /// <inheritdoc/>
        public readonly T Current => Unsafe.As<T>(_items[_index]);

        readonly object IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext()
        {
            while (++_index < _length)
                if (!_items[_index].IsDestroyed) return true;
            return false;
        }

        /// <summary>A loop that has just met the first of these. Null stands for a loop that has not started.</summary>
        internal static Enumerator Over(T?[] rest) =>
            new([.. rest.OfType<Behaviour>()]) { _index = rest is [Behaviour, ..] ? 0 : -1 };

        /// <summary>What <see cref="Over"/> takes.</summary>
        internal readonly T?[] Rest() => _items is null || _index >= _length ? [null]
            : [_index < 0 ? null : Current, .. _items[(_index + 1).._length].Where(item => !item.IsDestroyed).Cast<T>()];

        void IEnumerator.Reset() => _index = -1;

        readonly void IDisposable.Dispose()
        {
        }
    }
}
