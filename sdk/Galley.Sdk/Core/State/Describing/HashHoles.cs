using System.Reflection;

namespace Galley;

/// <summary>
/// The free places in a dictionary or hash set. The next additions fill them, so a game that loops over one goes on alike only if they
/// are carried too. .NET shows them only in private fields; where those have changed, the items are carried without them.
/// </summary>
internal sealed class HashHoles(Type type, FieldInfo entries, FieldInfo next, FieldInfo count, FieldInfo firstFree, FieldInfo freeCount)
{
    // A free entry holds this, less the index of the next free one.
    private const int FreeMark = -3;

    public static HashHoles? Of(Type type)
    {
        var entry = Field("_entries")?.FieldType.GetElementType();
        return (entry?.GetField("next") ?? entry?.GetField("Next"), Field("_count"), Field("_freeList"), Field("_freeCount"))
            is ({ } next, { } count, { } firstFree, { } freeCount)
            ? new(type, Field("_entries")!, next, count, firstFree, freeCount)
            : null;

        FieldInfo? Field(string name) => type.GetField(name, ClassInfo.Declared);
    }

    /// <summary>In the order that they will be filled, or null if there are none.</summary>
    public List<int>? Find(object collection)
    {
        if ((int)freeCount.GetValue(collection)! is not (> 0 and var free)) return null;
        var (all, holes) = ((Array)entries.GetValue(collection)!, new List<int>(free));
        for (var at = (int)firstFree.GetValue(collection)!; holes.Count < free; at = FreeMark - (int)next.GetValue(all.GetValue(at))!)
            holes.Add(at);
        return holes;
    }

    /// <summary>Adds the items to an empty collection, round the holes. Gives false, and leaves it empty, if they do not fit.</summary>
    public bool TryFill(object collection, Array items, List<long> holes, CollectionShape shape)
    {
        var total = items.Length + holes.Count;
        var following = new Dictionary<long, int>();
        foreach (var (index, hole) in holes.Index())
            if (hole < 0 || hole >= total || !following.TryAdd(hole, index + 1 < holes.Count ? (int)holes[index + 1] : -1)) return false;
        type.GetMethod(nameof(HashSet<>.EnsureCapacity))!.Invoke(collection, [total]);
        var all = (Array)entries.GetValue(collection)!;
        for (int place = 0, item = 0; place < total; place++)
        {
            if (following.TryGetValue(place, out var after)) Skip(place, after);
            else shape.Add(collection, items.GetValue(item++));
            if ((int)count.GetValue(collection)! == place + 1) continue;
            type.GetMethod(nameof(HashSet<>.Clear))!.Invoke(collection, null);
            return false;
        }
        firstFree.SetValue(collection, (int)holes[0]);
        freeCount.SetValue(collection, holes.Count);
        return true;

        void Skip(int place, int after)
        {
            var entry = all.GetValue(place);
            next.SetValue(entry, FreeMark - after);
            all.SetValue(entry, place);
            count.SetValue(collection, place + 1);
        }
    }
}
