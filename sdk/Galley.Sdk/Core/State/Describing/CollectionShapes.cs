using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Reflection;

namespace Galley;

/// <summary>The collections of .NET's that can be carried. Each is described by a method that is found by its name.</summary>
internal static class CollectionShapes
{
    public static CollectionShape? For(Type type)
    {
        if (DefinitionOf(type) is not var (method, described)) return null;
        return (CollectionShape)(method.IsGenericMethod ? method.MakeGenericMethod(described.GenericTypeArguments) : method)
            .Invoke(null, null)!;
    }

    /// <summary>The method that describes a collection. A frozen one is of a hidden subclass of the class that is described.</summary>
    public static (MethodInfo Method, Type Described)? DefinitionOf(Type type)
    {
        if (type.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) != true || type.IsValueType) return null;
        while (!type.IsPublic && type.Namespace == "System.Collections.Frozen") type = type.BaseType!;
        if (!type.IsPublic) return null;
        var method = typeof(CollectionShapes).GetMethod($"Of{type.Name.Split('`')[0]}");
        return method is not null && method.GetGenericArguments().Length == type.GenericTypeArguments.Length ? (method, type) : null;
    }

    private static void Put<TKey, TValue>(IDictionary<TKey, TValue> map, KeyValuePair<TKey, TValue> entry)
    {
        if (entry.Key is not null) map.TryAdd(entry.Key, entry.Value);
    }

    private static Dictionary<TKey, TValue> Gather<TKey, TValue>(KeyValuePair<TKey, TValue>[] entries, IEqualityComparer<TKey>? comparer)
        where TKey : notnull
    {
        var map = new Dictionary<TKey, TValue>(comparer);
        Array.ForEach(entries, entry => Put(map, entry));
        return map;
    }

    public static CollectionShape<List<T>, T, object> OfList<T>() => new() { Adding = (list, item) => list.Add(item) };

    public static CollectionShape<Queue<T>, T, object> OfQueue<T>() => new() { Adding = (queue, item) => queue.Enqueue(item) };

    public static CollectionShape<Stack<T>, T, object> OfStack<T>() =>
        new() { Items = stack => stack.Reverse(), Adding = (stack, item) => stack.Push(item) };

    public static CollectionShape<LinkedList<T>, T, object> OfLinkedList<T>() => new() { Adding = (list, item) => list.AddLast(item) };

    public static CollectionShape<ObservableCollection<T>, T, object> OfObservableCollection<T>() =>
        new() { Adding = (list, item) => list.Add(item) };

    public static CollectionShape<ArrayList, object?, object> OfArrayList() =>
        new() { Items = list => list.Cast<object?>(), Adding = (list, item) => list.Add(item) };

    public static CollectionShape<Hashtable, KeyValuePair<object, object?>, IEqualityComparer> OfHashtable() => new()
    {
        Items = table => table.Cast<DictionaryEntry>().Select(entry => KeyValuePair.Create(entry.Key, entry.Value)),
        Adding = (table, entry) => _ = entry.Key is null ? null : table[entry.Key] = entry.Value,
        Comparer = table => (IEqualityComparer?)typeof(Hashtable).GetProperty("EqualityComparer", ClassInfo.Declared)?.GetValue(table),
        IsUnordered = true,
    };

    public static CollectionShape<HashSet<T>, T, IEqualityComparer<T>> OfHashSet<T>() => new()
    {
        Adding = (set, item) => set.Add(item),
        Comparer = set => set.Comparer,
        UsualComparer = EqualityComparer<T>.Default,
        Holes = HashHoles.Of(typeof(HashSet<T>)),
    };

    public static CollectionShape<SortedSet<T>, T, IComparer<T>> OfSortedSet<T>() =>
        new() { Adding = (set, item) => set.Add(item), Comparer = set => set.Comparer, UsualComparer = Comparer<T>.Default };

    public static CollectionShape<Dictionary<TKey, TValue>, KeyValuePair<TKey, TValue>, IEqualityComparer<TKey>>
        OfDictionary<TKey, TValue>() where TKey : notnull => new()
        {
            Adding = Put,
            Comparer = map => map.Comparer,
            UsualComparer = EqualityComparer<TKey>.Default,
            Holes = HashHoles.Of(typeof(Dictionary<TKey, TValue>)),
        };

    public static CollectionShape<OrderedDictionary<TKey, TValue>, KeyValuePair<TKey, TValue>, IEqualityComparer<TKey>>
        OfOrderedDictionary<TKey, TValue>() where TKey : notnull =>
        new() { Adding = Put, Comparer = map => map.Comparer, UsualComparer = EqualityComparer<TKey>.Default };

    public static CollectionShape<SortedDictionary<TKey, TValue>, KeyValuePair<TKey, TValue>, IComparer<TKey>>
        OfSortedDictionary<TKey, TValue>() where TKey : notnull =>
        new() { Adding = Put, Comparer = map => map.Comparer, UsualComparer = Comparer<TKey>.Default };

    public static CollectionShape<SortedList<TKey, TValue>, KeyValuePair<TKey, TValue>, IComparer<TKey>> OfSortedList<TKey, TValue>()
        where TKey : notnull => new() { Adding = Put, Comparer = map => map.Comparer, UsualComparer = Comparer<TKey>.Default };

    // Its items are in the order of its heap, and adding them in that order makes the same heap.
    public static CollectionShape<PriorityQueue<T, TRank>, (T, TRank), IComparer<TRank>> OfPriorityQueue<T, TRank>() => new()
    {
        Items = queue => queue.UnorderedItems,
        Adding = (queue, entry) => queue.Enqueue(entry.Item1, entry.Item2),
        Comparer = queue => queue.Comparer,
        UsualComparer = Comparer<TRank>.Default,
    };

    public static CollectionShape<ConcurrentQueue<T>, T, object> OfConcurrentQueue<T>() =>
        new() { Adding = (queue, item) => queue.Enqueue(item) };

    public static CollectionShape<ConcurrentStack<T>, T, object> OfConcurrentStack<T>() =>
        new() { Items = stack => stack.Reverse(), Adding = (stack, item) => stack.Push(item) };

    public static CollectionShape<ConcurrentBag<T>, T, object> OfConcurrentBag<T>() =>
        new() { Adding = (bag, item) => bag.Add(item), IsUnordered = true };

    public static CollectionShape<ConcurrentDictionary<TKey, TValue>, KeyValuePair<TKey, TValue>, IEqualityComparer<TKey>>
        OfConcurrentDictionary<TKey, TValue>() where TKey : notnull =>
        new() { Adding = Put, Comparer = map => map.Comparer, UsualComparer = EqualityComparer<TKey>.Default, IsUnordered = true };

    public static CollectionShape<ImmutableList<T>, T, object> OfImmutableList<T>() => new() { Making = (items, _) => [.. items] };

    public static CollectionShape<ImmutableQueue<T>, T, object> OfImmutableQueue<T>() => new() { Making = (items, _) => [.. items] };

    public static CollectionShape<ImmutableStack<T>, T, object> OfImmutableStack<T>() =>
        new() { Items = stack => stack.Reverse(), Making = (items, _) => ImmutableStack.CreateRange(items) };

    public static CollectionShape<ImmutableHashSet<T>, T, IEqualityComparer<T>> OfImmutableHashSet<T>() => new()
    {
        Making = (items, comparer) => items.ToImmutableHashSet(comparer),
        Comparer = set => set.KeyComparer,
        UsualComparer = EqualityComparer<T>.Default,
        IsUnordered = true,
    };

    public static CollectionShape<ImmutableSortedSet<T>, T, IComparer<T>> OfImmutableSortedSet<T>() => new()
    {
        Making = (items, comparer) => items.ToImmutableSortedSet(comparer),
        Comparer = set => set.KeyComparer,
        UsualComparer = Comparer<T>.Default,
    };

    public static CollectionShape<ImmutableDictionary<TKey, TValue>, KeyValuePair<TKey, TValue>, IEqualityComparer<TKey>>
        OfImmutableDictionary<TKey, TValue>() where TKey : notnull => new()
        {
            Making = (items, comparer) => Gather(items, comparer).ToImmutableDictionary(comparer),
            Comparer = map => map.KeyComparer,
            UsualComparer = EqualityComparer<TKey>.Default,
            IsUnordered = true,
        };

    public static CollectionShape<ImmutableSortedDictionary<TKey, TValue>, KeyValuePair<TKey, TValue>, IComparer<TKey>>
        OfImmutableSortedDictionary<TKey, TValue>() where TKey : notnull => new()
        {
            Making = (items, comparer) => Gather(items, null).ToImmutableSortedDictionary(comparer),
            Comparer = map => map.KeyComparer,
            UsualComparer = Comparer<TKey>.Default,
        };

    public static CollectionShape<FrozenSet<T>, T, IEqualityComparer<T>> OfFrozenSet<T>() => new()
    {
        Making = (items, comparer) => items.ToFrozenSet(comparer),
        Comparer = set => set.Comparer,
        UsualComparer = EqualityComparer<T>.Default,
        IsUnordered = true,
    };

    public static CollectionShape<FrozenDictionary<TKey, TValue>, KeyValuePair<TKey, TValue>, IEqualityComparer<TKey>>
        OfFrozenDictionary<TKey, TValue>() where TKey : notnull => new()
        {
            Making = (items, comparer) => Gather(items, comparer).ToFrozenDictionary(comparer),
            Comparer = map => map.Comparer,
            UsualComparer = EqualityComparer<TKey>.Default,
            IsUnordered = true,
        };
}
