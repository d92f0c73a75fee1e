using Galley.Packages;

namespace Galley;

/// <summary>
/// Reads assets as mods' replacements leave them. The cook flattens each record, so one whose base a mod has replaced is laid over the
/// new base as it is read.
/// </summary>
internal sealed class Replacements(Mounts mounts, ClassCatalog classes)
{
    private readonly Dictionary<(Build Holder, string Base), Change?> _changes = [];
    private readonly Dictionary<Build, Replacements> _views = [];
    private readonly HashSet<string> _reading = [];
    private readonly bool _hasMods = mounts.Builds is [.., { Manifest.Kind: BuildKind.Mod }];
    private bool? _hasArchetypes;

    /// <summary>Whether any archetype is replaced, so that a name in a level may no longer lead to a component.</summary>
    public bool HasArchetypes => _hasArchetypes ??= _hasMods && FindReplacedArchetype();

    /// <summary>The record of an asset, or null if there is none.</summary>
    public MapValue? Read(string id)
    {
        if (mounts.Find(id) is not { } stored) return null;
        var record = stored.Read().AsMap();
        // Two mods can make two archetypes each other's bases.
        if (!_hasMods || !_reading.Add(id)) return record;
        try
        {
            return HasArchetypes ? FollowAll(record, id, stored.Build).AsMap() : Follow(record, id, stored.Build);
        }
        finally
        {
            _reading.Remove(id);
        }
    }

    private bool FindReplacedArchetype()
    {
        foreach (var (index, mod) in mounts.Builds.Index().Where(layer => layer.Item.Manifest.Kind == BuildKind.Mod))
        {
            var below = new Mounts([.. mounts.Builds.Take(index)]);
            foreach (var asset in new Mounts([mod]).List())
                if (asset.Entry.Kind == "actor" && below.Find(asset.Entry.Id) is not null) return true;
        }
        return false;
    }

    // A level's actors and archetypes that are written in place have bases too. The value has just been read, so it can be changed.
    private Value FollowAll(Value value, string id, Build holder)
    {
        if (value is ListValue list)
            for (var index = 0; index < list.Items.Count; index++) list.Items[index] = FollowAll(list.Items[index], id, holder);
        if (value is not MapValue map) return value;
        for (var index = 0; index < map.Entries.Count; index++)
            map.Entries.SetAt(index, FollowAll(map.Entries.GetAt(index).Value, id, holder));
        return Follow(map, id, holder);
    }

    // The nearest base that ships has followed its own bases already. Only data assets have bases that do not ship.
    private MapValue Follow(MapValue record, string id, Build holder)
    {
        if (record.ClassName is null || record.Find(ActorRecord.Layers) is null) return record;
        var layers = RecordLayer.AllOf(record);
        var depth = layers.FindLastIndex(layer => mounts.Find(layer.Base) is not null);
        if (depth < 0 || layers.Exists(layer => layer.Base == id) || ChangeOf(holder, layers[depth].Base) is not { } change) return record;
        var isOwnDescendant = RecordLayer.AllOf(change.After).Exists(layer => layer.Base == id);
        return isOwnDescendant ? record : new Rebase(record, depth, change.Before, change.After, classes).Run();
    }

    private Change? ChangeOf(Build holder, string baseId)
    {
        if (_changes.TryGetValue((holder, baseId), out var known)) return known;
        var own = holder.Manifest.Kind == BuildKind.Mod ? new Mounts([holder]).Find(baseId) : null;
        var (before, after) = (own?.Read().AsMap() ?? ViewOf(holder).Read(baseId), Read(baseId));
        var hasChanged = before is not null && after is not null && !ValueWriter.AreEqual(before, after);
        return _changes[(holder, baseId)] = hasChanged ? new(before!, after!) : null;
    }

    // What a build's cook could see: the game, its patches and the mods that it needs.
    private Replacements ViewOf(Build holder)
    {
        if (_views.TryGetValue(holder, out var view)) return view;
        var needed = mounts.NeededBy(holder);
        List<Build> seen = [.. mounts.Builds.Where(build => build.Manifest.Kind != BuildKind.Mod || needed.Contains(build))];
        return _views[holder] = new(new(seen), classes);
    }

    private sealed record Change(MapValue Before, MapValue After);
}
