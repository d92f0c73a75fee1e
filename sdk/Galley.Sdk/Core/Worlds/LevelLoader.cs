using System.Runtime.InteropServices;
using Galley.Packages;

namespace Galley;

/// <summary>Closes the open level and spawns another from its default objects.</summary>
internal sealed class LevelLoader(World world)
{
    private const string RulesName = "GameMode";

    public string? CurrentId { get; private set; }

    /// <summary>The actor that was spawned from the open level's <see cref="Level.Rules"/>.</summary>
    public Actor? Rules { get; private set; }

    /// <summary>The level to open when the tick ends.</summary>
    public string? PendingId { get; set; }

    /// <summary>The open level's entries by name.</summary>
    public OrderedDictionary<string, ActorTemplate> Templates { get; set; } = [];

    public LevelMemory Memory { get; } = new(world);

    public void OpenPending()
    {
        if (PendingId is not { } id) return;
        PendingId = null;
        Open(id);
    }

    public void Open(string id)
    {
        world.Assets.Prefetch(id);
        Memory.Leave(id);
        if (Memory.TryReturn(id)) return;
        Close(EndReason.LevelClosed);
        CurrentId = id;
        var level = world.Assets.Load<Level>(id);
        world.Systems.Tell(SystemHook.OnLevelOpening);
        var actors = CreateActors(id, level);
        world.Spawner.Finish(CollectionsMarshal.AsSpan(actors));
        world.Systems.Tell(SystemHook.OnLevelOpened);
    }

    /// <summary>Closes the open level for one whose actors a load has made.</summary>
    public void Replace(string? id, OrderedDictionary<string, ActorTemplate> templates, Actor? rules)
    {
        Close(EndReason.LevelClosed, keepsAssets: true);
        world.Names.Clear();
        (CurrentId, Templates, Rules) = (id, templates, rules);
    }

    public void Close(EndReason reason, bool keepsAssets = false)
    {
        if (CurrentId is null && reason != EndReason.Quit) return;
        world.Spawner.DestroyAll(reason);
        if (CurrentId is not null) world.Systems.Tell(SystemHook.OnLevelClosed);
        if (!keepsAssets) world.Assets.ReleaseAll();
        (Rules, world.Paused, world.TimeScale, Templates) = (null, false, 1, []);
    }

    private List<Actor> CreateActors(string id, Level level)
    {
        try
        {
            Templates = level.LoadTemplates(world.Assets);
            var scope = new CopyScope();
            var actors = new List<Actor>(Templates.Count + 1);
            foreach (var (name, template) in Templates)
            {
                actors.Add(template.CreateShell());
                scope.Add(template.DefaultObject, actors[^1]);
                world.Spawner.Register(actors[^1], name);
            }
            foreach (var actor in actors) actor.Template!.Fill(actor, scope);
            if (level.Rules is { } rules)
                actors.Insert(0, Rules = world.Spawner.Create(world.Assets.TemplateOf(rules), null, null, null, null, RulesName));
            return actors;
        }
        catch (InvalidDataException exception)
        {
            throw AssetLibrary.Unusable(id, exception);
        }
        catch (Exception exception) when (!GalleyException.IsExpected(exception))
        {
            throw new GalleyException($"{id} could not be opened. {SourceSite.Describe(exception)}", exception);
        }
    }
}
