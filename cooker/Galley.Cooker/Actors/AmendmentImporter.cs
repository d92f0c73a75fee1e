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
        new ActorBinder(new(context)).Bind(draft);
        var check = new ActorCheck(context);
        check.Add(context.Id, draft);
        check.Run(inLevel: false);

        var amendment = new Amendment { Target = target, Edits = new AmendmentEdits(draft, before, context.Classes).All() };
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
}
