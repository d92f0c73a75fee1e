using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>
/// A collider's hold on a shape that is made from another. Colliders with the same source and recipe share one object, and so one search
/// tree. It lasts only while one of them holds it, since a renderer that keeps moving asks for a new one each tick.
/// </summary>
internal struct DerivedShape<T> where T : class
{
    private const int LeastToSweep = 16;

    private static readonly ConditionalWeakTable<object, Shapes> BySource = [];

    private T? _held;

    /// <summary>The shape, which <paramref name="make"/> makes if no collider has it. Null where that gives none.</summary>
    public T? Get<TSource, TRecipe>(TSource source, TRecipe recipe, Func<TSource, TRecipe, T?> make)
        where TSource : class
        where TRecipe : IEquatable<TRecipe>
    {
        var shapes = BySource.GetOrCreateValue(source);
        // Worlds on several threads share the built-in models.
        lock (shapes.ByRecipe)
        {
            if (shapes.ByRecipe.TryGetValue(recipe, out var known) && known.TryGetTarget(out _held)) return _held;
            if ((_held = make(source, recipe)) is not null) shapes.Add(recipe, _held);
            return _held;
        }
    }

    private sealed class Shapes
    {
        private int _sweepAt = LeastToSweep;

        public Dictionary<object, WeakReference<T>> ByRecipe { get; } = [];

        public void Add(object recipe, T shape)
        {
            ByRecipe[recipe] = new(shape);
            if (ByRecipe.Count < _sweepAt) return;
            foreach (var (key, other) in ByRecipe)
                if (!other.TryGetTarget(out _)) ByRecipe.Remove(key);
            _sweepAt = Math.Max(LeastToSweep, 2 * ByRecipe.Count);
        }
    }
}
