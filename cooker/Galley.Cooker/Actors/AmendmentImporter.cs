using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Actors;

/// <summary>
/// Cooks a mod's change to one of the game's archetypes: it is bound as a layer over that archetype, and stored as the edits it
/// makes.
/// </summary>
internal sealed class AmendmentImporter : YamlImporter
{
    public const string TargetKey = "amends";

    public override string Kind => Amendments.Kind;

    internal override Type AssetType => typeof(Amendment);

    public override BoundFile? Bind(YamlMap yaml, BindingContext context)
    {
        if (!IsWellFormed(yaml, context)) return null;
        if (context.ReadBase(yaml[TargetKey]!, ActorStructure.Kind, Need.Base) is not var (target, before)) return null;
        var layer = new YamlMap(yaml.At, yaml.Entries.FindAll(entry => entry.Key.Text != TargetKey));
        if (new ActorStructure(context).Read(layer, yaml.At, before) is not { } draft) return null;
        if (draft.Blame != draft.At)
            context.Error(Code.Mod, draft.Blame,
                "An amendment cannot replace a component, as other archetypes may count on it. Disable it, and add another.");
        var after = new ActorBinder(new(context)).Bind(draft);
        var check = new ActorCheck(context);
        check.Add(context.Id, draft);
        check.Run(inLevel: false);

        var edits = draft.Own.Distinct().SelectMany(own => EditsFor(own, draft.Own, before, after));
        var amendment = new Amendment { Target = target, Edits = [.. edits] };
        var record = new MapValue(typeof(Amendment).FullName);
        ClassInfo.Of(typeof(Amendment)).SaveProperties(amendment, record, new());
        return new(record);
    }

    private static bool IsWellFormed(YamlMap yaml, BindingContext context)
    {
        if (context.Assets.Content.Mounts.Builds.Count == 0)
            context.Error(Code.Mod, yaml.At, "Only a mod can amend an archetype. In the game itself, edit the archetype.");
        else if (yaml[TargetKey] is null)
            context.Error(Code.Mod, yaml.At, $"Name the archetype to change: '{TargetKey}: /Game/Enemy.actor'.");
        else if (yaml[TargetKey] is YamlScalar target && ContentPath.TryResolve(context.Id, target.Text, out var id)
            && context.Assets.Content.Mounts.Find(id) is { Entry.Kind: not ActorStructure.Kind })
            context.Error(Code.Mod, target.At, "Only an archetype can be amended. To change this, give the mod a file with the same path.");
        var forbidden = yaml.Entries.Where(entry => entry.Key.Text is ActorRecord.Class or ActorRecord.Extends or ActorRecord.Remove);
        foreach (var (key, _) in forbidden)
            context.Error(Code.Mod, key.At, $"An amendment adds components and changes values, so it cannot have '{key.Text}'. "
                + "To be rid of a component, give it 'enabled: false'.");
        return !context.Findings.HasErrors;
    }

    private static IEnumerable<Amendment.Edit> EditsFor(string own, List<string> all, MapValue before, MapValue after)
    {
        string[] path = own.TrimEnd('+').Split('/') switch
        {
            [var component, ""] => [ActorRecord.Components, component],
            [var component, _] when all.Contains(component + "/") => [],
            [var component, var key] => [ActorRecord.Components, component, key],
            var key => key,
        };
        if (path.Length == 0 || At(after, path) is not { } value) return [];
        return Edits(path, At(before, path), value, own.EndsWith('+'), merges: path.Length != 2 && IsObject(path));

        bool IsObject(string[] keys) => At(after, keys) is MapValue map
            && (own.EndsWith('+') || At(before, keys) is not MapValue old || old.Entries.Keys.All(map.Entries.ContainsKey));
    }

    // Only values that have a line are this file's own, so a nested object gives one edit for each key that the file sets.
    private static IEnumerable<Amendment.Edit> Edits(string[] path, Value? before, Value after, bool appends, bool merges)
    {
        if (merges && after is MapValue map && before is MapValue old && map.ClassName == old.ClassName)
            return map.Entries.Where(entry => entry.Value.Origin is not null)
                .SelectMany(entry => Edits([.. path, entry.Key], old.Find(entry.Key), entry.Value, false, true));
        var appended = appends && after is ListValue list ? list.Items.Count(item => item.Origin is not null) : 0;
        return [new() { Path = path, Appended = appended, Values = new() { ["before"] = before ?? Value.Null, ["after"] = after } }];
    }

    private static Value? At(MapValue record, string[] path) =>
        path.Aggregate((Value?)record, (value, key) => (value as MapValue)?.Find(key));
}
