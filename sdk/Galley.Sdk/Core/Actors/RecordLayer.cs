using Galley.Packages;

namespace Galley;

/// <summary>One <c>extends</c> in the chain of a flattened record, as <see cref="ActorRecord.Layers"/> stores it.</summary>
/// <param name="Base">The id of the base.</param>
/// <param name="Own">What the file that extends it sets.</param>
internal sealed record RecordLayer(string Base, List<string> Own)
{
    /// <summary>A record's layers, from its deepest base.</summary>
    public static List<RecordLayer> AllOf(MapValue record) => record.ListAt(ActorRecord.Layers).ConvertAll(layer =>
        layer.AsList().ConvertAll(item => item.AsText()) is [var parent, .. var own]
            ? new RecordLayer(parent, own)
            : throw new InvalidDataException("a layer names no base"));

    /// <summary>All that is set over the base at <paramref name="depth"/>.</summary>
    public static HashSet<string> SetFrom(List<RecordLayer> layers, int depth) => [.. layers.Skip(depth).SelectMany(layer => layer.Own)];
}
