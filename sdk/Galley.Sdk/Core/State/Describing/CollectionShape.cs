using System.Collections;
using System.Reflection;

namespace Galley;

/// <summary>Takes one of .NET's collections apart into its items, and puts it together again, through its public members.</summary>
internal abstract class CollectionShape(Type type, Type itemType)
{
    public Type Type { get; } = type;

    public Type ItemType { get; } = itemType;

    /// <summary>Whether its order follows hash codes, which differ from run to run.</summary>
    public bool IsUnordered { get; init; }

    public bool IsHashed => IsUnordered || Holes is not null || Type.Name.StartsWith("Ordered", StringComparison.Ordinal);

    public abstract bool IsImmutable { get; }

    /// <summary>Set where the order of later additions depends on what was removed.</summary>
    public HashHoles? Holes { get; init; }

    public abstract int CountOf(object collection);

    public abstract Array ItemsOf(object collection);

    /// <summary>Null for the default one.</summary>
    public abstract object? ComparerOf(object collection);

    /// <summary>Runs its constructor on an object that has had none, which may be of a subclass.</summary>
    public abstract object Initialize(object blank, object? comparer);

    /// <summary>An item whose key is null, or is there already, is left out.</summary>
    public abstract void Add(object collection, object? item);

    public abstract void Fill(object collection, Array items);

    public abstract object Make(object? comparer, Array items);
}

/// <summary>The shape of one type of collection.</summary>
/// <typeparam name="TCollection">The collection.</typeparam>
/// <typeparam name="TItem">What its items are carried as.</typeparam>
/// <typeparam name="TComparer">The comparer that its constructor takes, or <c>object</c> for none.</typeparam>
internal sealed class CollectionShape<TCollection, TItem, TComparer>() : CollectionShape(typeof(TCollection), typeof(TItem))
    where TComparer : class
{
    private ConstructorInfo? _constructor;

    /// <summary>By default, as it enumerates.</summary>
    public Func<TCollection, IEnumerable<TItem>> Items { get; init; } = collection => (IEnumerable<TItem>)collection!;

    public Func<TCollection, TComparer?>? Comparer { get; init; }

    public TComparer? UsualComparer { get; init; }

    public Action<TCollection, TItem>? Adding { get; init; }

    public Func<TItem[], TComparer?, TCollection>? Making { get; init; }

    public override bool IsImmutable => Making is not null;

    public override int CountOf(object collection) =>
        collection is ICollection counted ? counted.Count : Items((TCollection)collection).Count();

    public override Array ItemsOf(object collection) => Items((TCollection)collection).ToArray();

    public override object? ComparerOf(object collection) =>
        Comparer?.Invoke((TCollection)collection) is { } comparer && comparer != UsualComparer ? comparer : null;

    public override object Initialize(object blank, object? comparer)
    {
        _constructor ??= Type.GetConstructor(Comparer is null ? [] : [typeof(TComparer)])!;
        _constructor.Invoke(blank, Comparer is null ? null : [comparer as TComparer]);
        return blank;
    }

    public override void Add(object collection, object? item) => Adding!((TCollection)collection, (TItem)item!);

    public override void Fill(object collection, Array items)
    {
        foreach (var item in (TItem[])items) Adding!((TCollection)collection, item);
    }

    public override object Make(object? comparer, Array items) => Making!((TItem[])items, comparer as TComparer)!;
}
