using Galley.Packages;

namespace Galley;

/// <summary>
/// Mods' changes to archetypes. The cook reduces each to a flat list of edits, and each flattened record lists what its own layers
/// set, so an edit reaches derived archetypes and placed actors with no chain walked.
/// </summary>
internal sealed class Amendments
{
    public const string Kind = "amend";

    private readonly List<Amendment> _all = [];

    public Amendments(AssetLibrary assets)
    {
        foreach (var build in assets.Content.Mounts.Builds)
            foreach (var id in build.Manifest.Amendments)
                if (new Mounts([build]).Find(id) is { } stored)
                    _all.Add((Amendment)assets.Create(stored.Read().AsMap(), typeof(Amendment)));
    }

    /// <summary>The record of the archetype <paramref name="id"/>, or of anything that extends one, with the edits that reach it.</summary>
    public MapValue Apply(string id, MapValue record)
    {
        if (_all.Count == 0) return record;
        var layers = record.ListAt(ActorRecord.Layers).ConvertAll(layer => layer.AsList().ConvertAll(item => item.AsText()));
        // An amendment to a derived archetype wins over one to its base, as its own values do.
        var inOrder = _all.Select(amendment => (amendment, Depth: DepthOf(amendment.Target))).OrderBy(item => item.Depth);
        foreach (var (amendment, depth) in inOrder.Where(item => item.Depth >= 0))
        {
            var overridden = layers.Skip(depth).SelectMany(layer => layer.Skip(1)).ToHashSet();
            foreach (var edit in amendment.Edits)
                if (edit.Path.Length > 0 && Reaches(edit, overridden, record)) record = Change(record, edit, 0);
        }
        return record;

        int DepthOf(string target) =>
            target == id ? layers.Count : layers.FindIndex(layer => layer is [var parent, ..] && parent == target);
    }

    private static bool Reaches(Amendment.Edit edit, HashSet<string> overridden, MapValue record)
    {
        var (owner, rest) = edit.Path is [ActorRecord.Components, var component, .. var inner] ? (component + "/", inner) : ("", edit.Path);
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
        /// <summary>The keys from the actor's record down to the value.</summary>
        [Property] public string[] Path { get; init; } = [];

        /// <summary>The value <c>before</c> and <c>after</c>.</summary>
        [Property] public MapValue Values { get; init; } = new();

        /// <summary>How many of the list's last items <c>key+</c> added.</summary>
        [Property] public int Appended { get; init; }
    }
}
