using Galley.Packages;

namespace Galley;

/// <summary>
/// Mods' changes to archetypes and data assets. The cook reduces each to a flat list of edits, and each flattened record lists what its
/// own layers set, so an edit reaches derived assets and placed actors with no chain walked.
/// </summary>
internal sealed class Amendments
{
    public const string Kind = "amend";

    /// <summary>Lists the amendments that a record has had. A mod is cooked over bases that the mods it needs have amended.</summary>
    private const string Included = "$amended";

    private readonly List<(string Name, Amendment Amendment)> _all = [];

    public Amendments(AssetLibrary assets)
    {
        foreach (var build in assets.Content.Mounts.Builds)
            foreach (var id in build.Manifest.Amendments)
                if (new Mounts([build]).Find(id) is { } stored)
                    _all.Add(($"{build.Manifest.Name}:{id}", (Amendment)assets.Create(stored.Read().AsMap(), typeof(Amendment))));
    }

    /// <summary>The record of the asset <paramref name="id"/>, or of anything that extends one, with the edits that reach it.</summary>
    public MapValue Apply(string id, MapValue record)
    {
        if (_all.Count == 0) return record;
        var (layers, included) = (RecordLayer.AllOf(record), record.TextsAt(Included));
        // An amendment to a derived archetype wins over one to its base, as its own values do.
        var inOrder = _all.Select(item => (item.Name, item.Amendment, Depth: DepthOf(item.Amendment.Target))).OrderBy(item => item.Depth);
        foreach (var (name, amendment, depth) in inOrder.Where(item => item.Depth >= 0 && !included.Contains(item.Name)))
        {
            var (overridden, ofActor) = (RecordLayer.SetFrom(layers, depth), amendment.Target.EndsWith(".actor", StringComparison.Ordinal));
            foreach (var edit in amendment.Edits)
                if (edit.Path.Length > 0 && Reaches(edit, ofActor, overridden, record)) record = Change(record, edit, 0);
            (record = record.Copy())[Included] = ListValue.Of([.. record.TextsAt(Included), name]);
        }
        return record;

        int DepthOf(string target) => target == id ? layers.Count : layers.FindIndex(layer => layer.Base == target);
    }

    private static bool Reaches(Amendment.Edit edit, bool ofActor, HashSet<string> overridden, MapValue record)
    {
        var (owner, rest) = ofActor && edit.Path is [ActorRecord.Components, var component, .. var inner]
            ? (component + "/", inner)
            : ("", edit.Path);
        if (overridden.Contains(owner)) return false;
        if (rest.Length == 0) return true;
        var isReplaced = overridden.Contains(owner + rest[0]);
        var isAddedTo = overridden.Contains(owner + rest[0] + "+");
        if (!isReplaced && !isAddedTo) return true;
        if (edit.Appended > 0) return !isReplaced;
        // Layers are known only down to a property, so inside one an edit reaches what still has the base's value.
        if (rest.Length == 1) return false;
        var holder = edit.Path[..^1].Aggregate((MapValue?)record, (map, key) => map?.Find(key) as MapValue);
        return holder is not null && ValueWriter.AreEqual(holder.Find(edit.Path[^1]) ?? Value.Null, edit.Values["before"]);
    }

    private static MapValue Change(MapValue map, Amendment.Edit edit, int depth)
    {
        var (copy, key, value) = (map.Copy(), edit.Path[depth], edit.Values["after"]);
        if (depth < edit.Path.Length - 1) copy[key] = Change(map.Find(key) as MapValue ?? new(), edit, depth + 1);
        else if (edit.Appended > 0 && map.Find(key) is ListValue list)
            copy[key] = new ListValue([.. list.Items, .. value.AsList().TakeLast(edit.Appended)]);
        else copy[key] = value;
        return copy;
    }
}

/// <summary>A cooked <c>.amend.yaml</c>.</summary>
internal sealed class Amendment
{
    [Property] public string Target { get; init; } = "";

    [Property] public List<Edit> Edits { get; init; } = [];

    internal sealed class Edit
    {
        /// <summary>The keys from the asset's record down to the value.</summary>
        [Property] public string[] Path { get; init; } = [];

        /// <summary>The value <c>before</c> and <c>after</c>.</summary>
        [Property] public MapValue Values { get; init; } = new();

        /// <summary>How many of the list's last items <c>key+</c> added.</summary>
        [Property] public int Appended { get; init; }
    }
}
