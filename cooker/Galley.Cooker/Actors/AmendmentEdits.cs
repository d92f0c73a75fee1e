using Galley.Cooker.Binding;
using Galley.Packages;

namespace Galley.Cooker.Actors;

/// <summary>Reduces a bound amendment to its smallest edits, so that it leaves other mods' and layers' values alone.</summary>
/// <param name="original">The record of the archetype or data asset.</param>
/// <param name="classes">Finds the classes of nested objects.</param>
internal sealed class AmendmentEdits(MapValue original, ClassCatalog classes)
{
    /// <param name="draft">The amendment, bound over the archetype.</param>
    public List<Amendment.Edit> Of(ActorDraft draft) =>
    [
        .. Changes(draft.Own).SelectMany(change => change.Name.Split('/') switch
        {
            [var added, ""] => [Whole([ActorRecord.Components, added], null, draft.Components[added].Record)],
            [var component, var key] => OfComponent(draft, component, key, change.Appends),
            _ => OfActor(draft, change.Name, change.Appends),
        }),
    ];

    /// <param name="info">The data asset's class.</param>
    /// <param name="after">The amendment, bound over the data asset.</param>
    /// <param name="own">The keys that it sets.</param>
    public List<Amendment.Edit> Of(ClassInfo info, MapValue after, List<string> own) =>
    [
        .. Changes(own).SelectMany(change =>
            Split([change.Name], info.FindProperty(change.Name)?.Type, original.Find(change.Name), after[change.Name], change.Appends)),
    ];

    // The edit that replaces a list already holds what was then appended.
    private static IEnumerable<(string Name, bool Appends)> Changes(List<string> own) => own.Distinct()
        .Select(key => (Name: key.TrimEnd('+'), Appends: key.EndsWith('+')))
        .Where(change => !change.Appends || !own.Contains(change.Name));

    // The root's transform is stored as the actor's, since that wins over it.
    private IEnumerable<Amendment.Edit> OfActor(ActorDraft draft, string key, bool appends)
    {
        var after = draft.Record.Find(key) ?? draft.Components[draft.RootName!].Record[key];
        return Split([key], draft.Class.FindProperty(key)?.Type, original.Find(key), after, appends);
    }

    private IEnumerable<Amendment.Edit> OfComponent(ActorDraft draft, string name, string key, bool appends)
    {
        if (draft.Own.Contains(name + "/") || (name == draft.RootName && ActorRecord.TransformKeys.Contains(key))) return [];
        var (before, component) = (original.MapAt(ActorRecord.Components).MapAt(name), draft.Components[name]);
        var losesSocket = key == ActorRecord.Attach && before.Find(ActorRecord.Socket) is not null
            && !draft.Own.Contains($"{name}/{ActorRecord.Socket}");
        string[] keys = losesSocket ? [key, ActorRecord.Socket] : [key];
        return keys.SelectMany(changed => Split(
            [ActorRecord.Components, name, changed],
            component.Class.FindProperty(changed)?.Type,
            before.Find(changed),
            component.Record.Find(changed) ?? Value.Null,
            appends));
    }

    // Only values that have a line are this file's own, so what is merged key by key gives an edit for each of those.
    private IEnumerable<Amendment.Edit> Split(string[] path, PropertyType? type, Value? before, Value after, bool appends)
    {
        if (type is NullableType nullable) type = nullable.Inner;
        if (after is not MapValue map || (before ?? new MapValue()) is not MapValue old || !Merges(type, old, map, appends))
            return [Whole(path, before, after, appends)];
        var info = type is ObjectType ? ClassInfo.Of(classes.Find(map.ClassName ?? "") ?? type.ClrType) : null;
        return map.Entries.Where(entry => entry.Value.Origin is not null).SelectMany(entry =>
            Split([.. path, entry.Key], info?.FindProperty(entry.Key)?.Type, old.Find(entry.Key), entry.Value, appends: false));
    }

    private static bool Merges(PropertyType? type, MapValue before, MapValue after, bool appends)
    {
        if (after.ClassName != before.ClassName || !before.Entries.Keys.All(after.Entries.ContainsKey)) return false;
        if (type is not DictionaryType) return type is ObjectType { IsWhole: false };
        // Entries that C# gave are in no record, so only the whole dictionary can carry them.
        var inherited = after.Entries.Where(entry => entry.Value.Origin is null).Select(entry => entry.Key).ToList();
        return (appends || inherited.Count > 0) && inherited.TrueForAll(before.Entries.ContainsKey);
    }

    private static Amendment.Edit Whole(string[] path, Value? before, Value after, bool appends = false) => new()
    {
        Path = path,
        Appended = appends && after is ListValue list ? list.Items.Count(item => item.Origin is not null) : 0,
        Values = new() { ["before"] = before ?? Value.Null, ["after"] = after },
    };
}
