using System.Runtime.InteropServices;
using Galley.Packages;
using Entries = System.Collections.Generic.OrderedDictionary<string, Galley.ActorTemplate>;

namespace Galley.Hosting;

/// <summary>Brings every live actor, and the level's list of actors, up to date with newly mounted content.</summary>
/// <param name="world">Its library already reads the new content.</param>
/// <param name="oldDefaults">The config values that it was running with.</param>
/// <param name="swapped">The objects that have new code, each with the class that it had.</param>
/// <param name="lost">Takes the name of whatever cannot follow.</param>
internal sealed class ContentMerge(World world, ClassDefaults oldDefaults, Dictionary<Behaviour, ClassInfo> swapped, ISet<string> lost)
{
    private readonly CopyScope _scope = new();

    /// <summary>Set when code or config has changed, so that equal records no longer mean equal default objects.</summary>
    public bool DefaultsMayDiffer { get; init; }

    public void Run()
    {
        var merge = new ActorMerge(_scope);
        var before = world.Levels.Templates;
        var level = world.Assets.Content.Mounts.Find(world.LevelId!) is null ? null : world.Assets.Load<Level>(world.LevelId!);
        var after = world.Levels.Templates = level?.LoadTemplates(world.Assets) ?? KeepLevel(before);

        var placed = world.All<Actor>().Where(actor => actor.IsPlaced).ToDictionary(actor => actor.Template!.Id);
        var plans = PreparePlaced(placed, before, after);
        var arrivals = FollowLevelEntries(placed, before, after);
        merge.Merge(plans);
        foreach (var actor in world.All<Actor>().ToList().Where(actor => actor is { IsValid: true, IsPlaced: false }))
        {
            if (Successor(actor, after, level, merge) is not { } template) continue;
            (var old, actor.Template) = (actor.Template!, template);
            if (Differs(old, template)) merge.Merge(ActorMerge.Prepare(actor, old.DefaultObject, template.DefaultObject));
        }
        if (DefaultsMayDiffer) FollowClassDefaults(world.All<Component>().Where(live => live.ObjectFlags.HasFlag(ObjectFlags.Transient)));
        foreach (var actor in arrivals) actor.Template!.Fill(actor, _scope);
        world.Spawner.Finish(CollectionsMarshal.AsSpan(arrivals));
    }

    // Made again from their records, since the old entries may be of old code.
    private Entries KeepLevel(Entries before)
    {
        lost.Add($"the level {world.LevelId}, which is no longer in the build, so its edits will not show until the game is restarted");
        if (!DefaultsMayDiffer) return before;
        var kept = new Level();
        foreach (var (name, template) in before) kept.Actors.Entries[name] = template.Record;
        try
        {
            return kept.LoadTemplates(world.Assets);
        }
        catch (InvalidDataException)
        {
            lost.Add("the actors of that level");
            return [];
        }
    }

    private List<ActorMerge.Plan> PreparePlaced(Dictionary<string, Actor> placed, Entries before, Entries after)
    {
        var edited = before.Keys.Where(name => !after.TryGetValue(name, out var entry) || Differs(before[name], entry)).ToHashSet();
        var linksMayBreak = edited.Any(name => !after.TryGetValue(name, out var entry)
            || entry.Class.FullName != before[name].Class.FullName
            || ActorMerge.ChangesShape(before[name].DefaultObject, entry.DefaultObject));
        var plans = new List<ActorMerge.Plan>();
        foreach (var (name, actor) in placed)
        {
            if (after.GetValueOrDefault(name) is not { } entry || entry.Class != actor.Class) continue;
            (var old, actor.Template) = (actor.Template!, entry);
            if (linksMayBreak || edited.Contains(name))
                plans.Add(ActorMerge.Prepare(actor, old.DefaultObject, entry.DefaultObject, linksMayBreak));
        }
        return plans;
    }

    private bool Differs(ActorTemplate old, ActorTemplate template) =>
        DefaultsMayDiffer || !ValueWriter.AreEqual(old.Record, template.Record)
        || (template.Built is not null && !ValueWriter.AreEqual(old.Built ?? Value.Null, template.Built));

    /// <returns>The actors that are new to the level, not yet filled in or started.</returns>
    private List<Actor> FollowLevelEntries(Dictionary<string, Actor> live, Entries before, Entries after)
    {
        foreach (var (name, actor) in live)
            if (after.GetValueOrDefault(name)?.Class != actor.Class) actor.Destroy();

        var arrivals = new List<Actor>();
        foreach (var (name, template) in after)
        {
            if (live.GetValueOrDefault(name) is not { IsValid: true } actor)
            {
                // One that the game itself has destroyed stays destroyed.
                if (before.GetValueOrDefault(name)?.Class.FullName == template.Class.FullName) continue;
                arrivals.Add(actor = template.CreateShell());
                world.Spawner.Register(actor, name);
            }
            _scope.Add(template.DefaultObject, actor);
        }
        return arrivals;
    }

    private ActorTemplate? Successor(Actor actor, Entries entries, Level? level, ActorMerge merge)
    {
        var (old, assets) = (actor.Template!, world.Assets);
        var held = actor == world.GameMode ? level?.GameMode
            : actor.Root.Parent is ChildActor holder && holder.Child == actor ? holder.Archetype
            : old.Id.StartsWith(AssetId.InlineMount, StringComparison.Ordinal) ? merge.Replaced.GetValueOrDefault(old.Id)
            : null;
        var template = held is not null ? assets.TemplateOf(held)
            : old.IsLevelEntry ? entries.GetValueOrDefault(old.Id)
            : old.Id.StartsWith(AssetId.ClassMount, StringComparison.Ordinal) ? assets.TemplateOf(actor.GetType())
            : assets.Content.Mounts.Find(old.Id) is not null ? (ActorTemplate)assets.SlotOf(old.Id, typeof(Actor)).Asset
            : null;
        if (template?.Class == actor.Class) return template;
        if (template is not null)
            lost.Add($"the change of {old.InstanceName} to the class {template.Class.Name}, until it is spawned again");
        // Its archetype is gone or was written in place, so it goes on with the values that it was made from.
        return DefaultsMayDiffer ? Reload(old, actor) : null;
    }

    private ActorTemplate Reload(ActorTemplate old, Actor actor)
    {
        try
        {
            return ActorTemplate.Load(old.Id, actor.Class, old.Record, world.Assets);
        }
        catch (InvalidDataException)
        {
            lost.Add($"the archetype of {old.InstanceName}");
            return world.Assets.TemplateOf(actor.GetType());
        }
    }

    /// <summary>For objects that code has made, which no archetype describes.</summary>
    public void FollowClassDefaults(IEnumerable<Behaviour> madeByCode)
    {
        var merge = new ActorMerge(_scope);
        var defaults = new Dictionary<ClassInfo, (Behaviour Before, Behaviour After)>();
        foreach (var live in madeByCode.ToList())
        {
            if (!live.Class.CanConstruct) continue;
            if (!defaults.TryGetValue(live.Class, out var pair))
            {
                var before = (Behaviour)oldDefaults.Create(swapped.GetValueOrDefault(live, live.Class));
                defaults[live.Class] = pair = (before, (Behaviour)world.Assets.Defaults.Create(live.Class));
            }
            merge.Merge(live, pair.Before, pair.After);
        }
    }
}
