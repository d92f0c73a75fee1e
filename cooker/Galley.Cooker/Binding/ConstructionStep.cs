using Galley.Cooker.Diagnostics;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>Stores what an actor's construction scripts have built in its record, so that the game need not run them.</summary>
internal static class ConstructionStep
{
    /// <returns>The record with what was built laid over it, where each new value has the script's place.</returns>
    public static MapValue Store(Actor actor, MapValue record, Location blame)
    {
        if (actor.Template?.Built is not { } built) return record;
        var script = Construction.ScriptsOf(actor).OfType<Component>().FirstOrDefault();
        var at = record.MapAt(ActorRecord.Components).MapAt(script?.Name ?? "").Origin as Location ?? record.Origin as Location ?? blame;
        var located = Locate(built, at, [.. TextsIn(record)]);
        // An archetype written in place may be a base's, which has stored its own already and is shared.
        if (record.Find(ActorRecord.Built) is null && BuiltRecord.CanBeStored(actor)) record[ActorRecord.Built] = built;
        return BuiltRecord.Apply(record, located.AsMap());
    }

    private static IEnumerable<string> TextsIn(Value value) => value switch
    {
        TextValue text => [text.Text],
        MapValue map => map.Entries.Values.SelectMany(TextsIn),
        ListValue list => list.Items.SelectMany(TextsIn),
        _ => [],
    };

    // A path that the script has only copied is reported where it is written, and not again for each piece.
    private static Value Locate(Value value, Location at, HashSet<string> written)
    {
        if (value is TextValue text) return new TextValue(text.Text) { Origin = written.Add(text.Text) ? at : null };
        if (value is ListValue list) return ListValue.Of(list.Items, item => Locate(item, at, written));
        if (value is not MapValue map) return value;
        var located = new MapValue(map.ClassName) { Origin = at };
        foreach (var (key, inner) in map.Entries) located[key] = Locate(inner, at, written);
        return located;
    }
}
