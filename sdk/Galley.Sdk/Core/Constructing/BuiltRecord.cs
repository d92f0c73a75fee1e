using Galley.Packages;

namespace Galley;

/// <summary>
/// What an actor's construction scripts have made, in the shape of one more layer of its record. The cook stores it, so a game runs the
/// scripts only for an actor that the cook has not seen as it is.
/// </summary>
internal static class BuiltRecord
{
    /// <summary>The stored layer, unless a mod may have changed what it was made from.</summary>
    public static MapValue? StoredIn(MapValue record, AssetLibrary assets) =>
        record.Find(ActorRecord.Built) is { } built && !assets.Content.Mounts.Builds.Any(build => build.Manifest.Kind == BuildKind.Mod)
            ? built.AsMap()
            : null;

    /// <summary>Whether the layer would be the same in every run. <c>--set</c> can change what a script with config builds.</summary>
    public static bool CanBeStored(Actor actor) =>
        !Construction.ScriptsOf(actor).Exists(script => script.Class.Properties.Any(property => property.Options.Config));

    /// <summary>Runs the scripts on a template's default object, which is of no use afterwards.</summary>
    /// <param name="template">One with no layer, whose values are not loaded.</param>
    /// <param name="entries">The records of the level's entries, which a script may read through its links.</param>
    /// <param name="assets">The template's library.</param>
    public static MapValue Make(ActorTemplate template, MapValue? entries, AssetLibrary assets)
    {
        LoadWithLinks(template, entries, assets);
        var actor = template.DefaultObject;
        Behaviour[] parts = [actor, .. actor.Components];
        var before = Array.ConvertAll(parts, Save);
        var build = Construction.Run(actor);

        var (layer, components) = (Changes(actor, before[0]), new MapValue());
        for (var index = 1; index < parts.Length; index++)
            if (Changes(parts[index], before[index]) is { Entries.Count: > 0 } changed) components[parts[index].Name] = changed;
        var defaults = new Dictionary<ClassInfo, MapValue>();
        foreach (var (component, parent, socket) in build.Built)
        {
            var info = component.Class;
            if (!defaults.TryGetValue(info, out var unchanged)) defaults.Add(info, unchanged = Save((Behaviour)info.DefaultObject));
            var record = (MapValue)(components[component.Name] = Changes(component, unchanged));
            record.ClassName = info.FullName;
            if (parent is not null && parent != actor.Root) record[ActorRecord.Attach] = parent.Name;
            if (socket is not null) record[ActorRecord.Socket] = socket;
        }
        layer[ActorRecord.Components] = components;
        return layer;
    }

    /// <summary>A record with the layer laid over it. A property is replaced as a whole.</summary>
    public static MapValue Apply(MapValue record, MapValue layer)
    {
        var components = record.MapAt(ActorRecord.Components).Copy();
        foreach (var (name, built) in layer.MapAt(ActorRecord.Components).Entries)
            components[name] = components.Find(name) is MapValue below ? Lay(built.AsMap(), below) : built;
        var merged = Lay(layer, record);
        merged[ActorRecord.Components] = components;
        return merged;
    }

    private static MapValue Lay(MapValue above, MapValue below)
    {
        var merged = below.Copy();
        foreach (var (key, value) in above.Entries) merged[key] = value;
        return merged;
    }

    // Entries are made as they are reached, so a script costs nothing for the rest of its level.
    private static void LoadWithLinks(ActorTemplate first, MapValue? entries, AssetLibrary assets)
    {
        var reached = new OrderedDictionary<string, ActorTemplate> { [first.Id] = first };
        for (var index = 0; index < reached.Count; index++) reached.GetAt(index).Value.LoadValues(entries is null ? null : Reach);

        Actor? Reach(string name)
        {
            if (!reached.ContainsKey(name) && entries.Find(name) is MapValue record)
                reached.Add(name, ActorTemplate.Unbuilt(name, ActorRecord.ClassOf(record, assets.Classes), record, assets));
            return reached.GetValueOrDefault(name)?.DefaultObject;
        }
    }

    private static MapValue Save(Behaviour part)
    {
        var saved = new MapValue();
        part.Class.SaveProperties(part, saved, new() { Actor = part.HoldingActor });
        return saved;
    }

    private static MapValue Changes(Behaviour part, MapValue before)
    {
        var changes = new MapValue();
        foreach (var (key, value) in Save(part).Entries)
            if (!ValueWriter.AreEqual(value, before[key])) changes[key] = value;
        return changes;
    }
}
