using Galley.Cooker.Diagnostics;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>
/// Counts the values that one file takes from its bases. Each use of a base copies all of it, so a file that extends another twice, in
/// archetypes written in place, is twice its size.
/// </summary>
internal sealed class Inheritance
{
    public const int MostValues = 500_000, MostValuesInLevel = 20_000_000, MostValuesInChain = 20_000_000;

    // A long text costs as much to store and compare as a value for every so many letters.
    private const int LettersInValue = 256;

    private readonly Dictionary<string, long> _sizes = [];
    private long _taken;

    /// <summary>How many values it may take besides those of the first base that it names.</summary>
    public int Limit { get; set; } = MostValues;

    /// <summary>The longest chain of bases under the file.</summary>
    public int ChainLength { get; set; }

    /// <exception cref="ImportException">The file has now taken more than a limit.</exception>
    public void Take(string id, MapValue record, Location at)
    {
        var isFirst = _sizes.Count == 0;
        if (!_sizes.TryGetValue(id, out var size)) _sizes[id] = size = SizeOf(record);
        // Every file of a chain holds all that is under it, so a chain that keeps appending grows with the square of its length.
        if (size * ChainLength > MostValuesInChain)
            throw OverLimit.At(at, $"The chain of 'extends' through {id} holds over {MostValuesInChain:N0} values in all", "Shorten it");
        if (!isFirst && (_taken += size) > Limit)
            throw OverLimit.At(at, $"With {id}, this file inherits over {Limit:N0} values", "Split it, or name archetypes by path alone");
    }

    /// <summary>Notes what a data asset sets over its base, so that a mod's change to that base can reach the rest.</summary>
    /// <param name="record">Its flattened record.</param>
    /// <param name="baseId">Null where it has no base, or extends the game's asset of its own id.</param>
    /// <param name="own">The keys that it sets.</param>
    public static void NoteLayer(MapValue record, string? baseId, List<string> own)
    {
        List<Value> layers = [.. record.ListAt(ActorRecord.Layers)];
        if (baseId is not null) layers.Add(new ListValue([baseId]));
        if (layers is [.. var earlier, var last])
            record[ActorRecord.Layers] = new ListValue([.. earlier, new ListValue([.. last.AsList(), .. ListValue.Of(own).Items])]);
    }

    /// <summary>Refuses a record that the game could not read back.</summary>
    public static void CheckDepth(MapValue record, Location at)
    {
        if (Measure(record).Depth > ValueReader.MaxDepth)
            throw OverLimit.At(at, $"With its bases, this is nested over {ValueReader.MaxDepth} deep", "Name an archetype by path alone");
    }

    /// <summary>How many values it is made of, itself included.</summary>
    public static long SizeOf(Value value) => Measure(value).Size;

    private static (long Size, int Depth) Measure(Value value)
    {
        var (size, depth) = (1L + (((value as TextValue)?.Text.Length ?? 0) / LettersInValue), 0);
        var inner = (value as MapValue)?.Entries.Values ?? (IReadOnlyList<Value>?)(value as ListValue)?.Items ?? [];
        for (var index = 0; index < inner.Count; index++)
        {
            var part = Measure(inner[index]);
            (size, depth) = (size + part.Size, Math.Max(depth, part.Depth + 1));
        }
        return (size, depth);
    }
}
