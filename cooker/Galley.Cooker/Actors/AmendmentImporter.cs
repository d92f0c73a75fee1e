using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Actors;

/// <summary>
/// Cooks a mod's change to one of the game's archetypes or data assets: it is bound as a layer over that asset, and stored as the edits
/// it makes.
/// </summary>
internal sealed class AmendmentImporter : YamlImporter
{
    public const string TargetKey = "amends";

    public override string Kind => Amendments.Kind;

    internal override Type AssetType => typeof(Amendment);

    public override BoundFile? Bind(YamlMap yaml, BindingContext context)
    {
        if (FindKind(yaml, context) is not { } kind || !HasOnlyValues(yaml, kind, context)) return null;
        if (context.ReadBase(yaml[TargetKey]!, kind, Need.Base) is not var (target, before)) return null;
        var layer = new YamlMap(yaml.At, yaml.Entries.FindAll(entry => entry.Key.Text != TargetKey));
        var edits = kind == ActorStructure.Kind ? BindActor(layer, before, context) : BindData(layer, before, context);
        if (edits is null) return null;

        var record = new MapValue(typeof(Amendment).FullName);
        ClassInfo.Of(typeof(Amendment)).SaveProperties(new Amendment { Target = target, Edits = edits }, record, new());
        return new(record);
    }

    private static List<Amendment.Edit>? BindActor(YamlMap layer, MapValue before, BindingContext context)
    {
        if (new ActorStructure(context).Read(layer, layer.At, before) is not { } draft) return null;
        if (draft.Blame != draft.At)
            context.Error(Code.Mod, draft.Blame,
                "An amendment cannot replace a component, as other archetypes may count on it. Disable it, and add another.");
        new ActorBinder(new(context)).Bind(draft);
        var check = new ActorCheck(context);
        check.Add(context.Id, draft);
        check.Run(inLevel: false);
        return new AmendmentEdits(before, context.Classes).Of(draft);
    }

    private static List<Amendment.Edit>? BindData(YamlMap layer, MapValue before, BindingContext context)
    {
        var info = context.Use(context.Classes.Get(before.ClassName!, typeof(object)));
        if (context.DefaultsOf(info, layer.At) is not { } defaults) return null;
        var after = before.Copy();
        after.Origin = layer.At;
        var own = new ValueBinder(context).Properties.Bind(layer, after, new(info, defaults));
        new Inspection(context, layer.At).VisitRecord(after);
        return new AmendmentEdits(before, context.Classes).Of(info, after, own);
    }

    /// <summary>The kind of asset that the file amends, or null after an error. The linker reports a missing target.</summary>
    private static string? FindKind(YamlMap yaml, BindingContext context)
    {
        var mounts = context.Assets.Content.Mounts;
        if (mounts.Builds.Count == 0) return Refuse(yaml, "Only a mod can amend an asset. In the game itself, edit the asset.");
        if (yaml[TargetKey] is not { } target) return Refuse(yaml, $"Name the asset to change: '{TargetKey}: /Game/Enemy.actor'.");
        if (target is not YamlScalar path || !ContentPath.TryResolve(context.Id, path.Text, out var id)) return ActorStructure.Kind;
        if (mounts.Find(id) is not { } stored) return id.EndsWith(".data", StringComparison.Ordinal) ? "data" : ActorStructure.Kind;
        var isData = context.Classes.Find(stored.Read().AsMap().ClassName ?? "") is { } type && !ClassCatalog.IsBuiltIn(type);
        return stored.Entry.Kind == ActorStructure.Kind || isData
            ? stored.Entry.Kind
            : Refuse(target, "Only an archetype or a data asset can be amended. To change this, give the mod a file with the same path.");

        string? Refuse(YamlNode node, string message)
        {
            context.Error(Code.Mod, node.At, message);
            return null;
        }
    }

    private static bool HasOnlyValues(YamlMap yaml, string kind, BindingContext context)
    {
        var isActor = kind == ActorStructure.Kind;
        foreach (var (key, _) in yaml.Entries)
        {
            if (key.Text is not (ActorRecord.Class or ActorRecord.Extends) && !(isActor && key.Text == ActorRecord.Remove)) continue;
            context.Error(Code.Mod, key.At, isActor
                ? $"An amendment adds components and changes values, so it cannot have '{key.Text}'. "
                    + "To be rid of a component, give it 'enabled: false'."
                : $"An amendment changes values, so it cannot have '{key.Text}'.");
        }
        return !context.Findings.HasErrors;
    }
}
