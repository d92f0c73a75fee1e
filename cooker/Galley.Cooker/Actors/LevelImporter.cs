using Galley.Cooker.Baking;
using Galley.Cooker.Binding;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Actors;

/// <summary>Flattens each entry of a level into a record of its own.</summary>
internal sealed class LevelImporter : YamlImporter
{
    public override string Kind => "level";

    internal override Type AssetType => typeof(Level);

    public override BoundFile? Bind(YamlMap yaml, BindingContext context)
    {
        context.Inheritance.Limit = Inheritance.MostValuesInLevel;
        var (values, info) = (new ValueBinder(context), ClassInfo.Of(typeof(Level)));
        var level = new MapValue(info.FullName);
        values.Properties.Bind(yaml, level, new(info, info.DefaultObject) { OtherKeys = [Level.ActorsKey] });

        var drafts = ReadEntries(yaml, context);
        var (actors, check) = (new MapValue(), new ActorCheck(context));
        foreach (var (name, draft) in drafts)
        {
            if (draft is null) continue;
            draft.Level = drafts;
            NameBakes(name, draft, context);
            draft.BaseFailed = context.Isolate(draft.BaseFailed, () => actors[name] = new ActorBinder(values).Bind(draft));
            check.Add(name, draft);
        }
        check.Run(inLevel: true);
        CheckRoles(drafts.Values.OfType<ActorDraft>(), context);
        new Inspection(context, yaml.At) { IsFinal = true }.VisitRecord(level);
        level[Level.ActorsKey] = actors;
        Inheritance.CheckDepth(level, yaml.At);
        return new(level);
    }

    // The reference is an ordinary value of the component, so it ships, loads and follows a live edit as any other does.
    private static void NameBakes(string actor, ActorDraft draft, BindingContext context)
    {
        foreach (var (name, component) in draft.Components)
        {
            if (BakedClass.Of(component.Class.Type)?.Property is not { } property) continue;
            var at = (draft.Yaml[ActorRecord.Components] as YamlMap)?.Find(name)?.Key.At ?? draft.At;
            component.Record[property.Name] = new TextValue(BakeId.Of(context.Id, actor, name)) { Origin = at };
            draft.Own.Add($"{name}/{property.Name}");
        }
    }

    private static void CheckRoles(IEnumerable<ActorDraft> actors, BindingContext context)
    {
        foreach (var rules in actors.Where(actor => typeof(GameMode).IsAssignableFrom(actor.Class.Type)))
            context.Warn(rules.At, "A game mode among the actors does not run the level. Give it as the level's 'gameMode'.");
        var players = actors.Where(actor => actor.Record.Find("autoPossess") is TextValue { Text: nameof(AutoPossess.Player) });
        foreach (var second in players.Skip(1))
            context.Warn(second.At, "Another pawn has 'autoPossess: player' too, and the player can control only one.");
    }

    private static OrderedDictionary<string, ActorDraft?> ReadEntries(YamlMap yaml, BindingContext context)
    {
        var drafts = new OrderedDictionary<string, ActorDraft?>();
        var structure = new ActorStructure(context);
        foreach (var (name, node) in context.MapOf(Level.ActorsKey, yaml[Level.ActorsKey], "a mapping of names to actors")?.Entries ?? [])
        {
            var entry = context.MapOf(name.Text, node, "a mapping such as {extends: ./Crate.actor}");
            drafts[name.Text] = null;
            if (!ActorStructure.IsGoodName(context, name) || entry is null) continue;
            var baseFailed = context.Isolate(baseFailed: false, () => drafts[name.Text] = structure.Read(entry, name.At));
            drafts[name.Text]?.BaseFailed = baseFailed;
        }
        return drafts;
    }
}
