using Galley.Packages;

namespace Galley.Hosting;

/// <summary>A world as <c>--dump</c> shows it: every actor, with properties beside <c>class</c> as in YAML.</summary>
internal static class WorldDump
{
    public static MapValue Of(World world) => new()
    {
        ["tick"] = world.TickCount,
        ["hash"] = WorldState.Hash(world),
        ["level"] = world.LevelId,
        ["actors"] = ListValue.Of(world.All<Actor>(), Describe),
        ["services"] = ListValue.Of(world.All<WorldService>(), service => PropertiesOf(service, new MapValue(service.Class.Name))),
    };

    /// <summary>A getter is a plugin's code, and one that throws must not lose the dump.</summary>
    internal static Value Read(Behaviour owner, ClassProperty property, bool forPeople)
    {
        try
        {
            return property.Type.Save(
                property.GetValue(owner), new() { ForPeople = forPeople, ShowsEverything = true, Actor = owner.HoldingActor });
        }
        catch (Exception exception)
        {
            return $"({SourceSite.Summarize(exception)})";
        }
    }

    public static MapValue Describe(Actor actor)
    {
        var map = PropertiesOf(actor, new() { ["name"] = actor.Name, ["class"] = actor.Class.Name });
        if (actor.Parent is { } parent) map.Entries.TryAdd("parent", parent.Name);
        var components = new MapValue();
        foreach (var component in actor.Components)
        {
            var described = new MapValue(component.Class.Name);
            if (component is SceneComponent { Parent: { IsHiddenRoot: false } attach } scene && attach.Actor == actor)
            {
                described[ActorRecord.Attach] = attach.Name;
                if (scene.Socket is not null) described[ActorRecord.Socket] = scene.Socket;
            }
            components[component.Name] = PropertiesOf(component, described);
        }
        map[ActorRecord.Components] = components;
        return map;
    }

    private static MapValue PropertiesOf(Behaviour owner, MapValue map)
    {
        foreach (var property in owner.Class.Properties) map.Entries.TryAdd(property.Name, Read(owner, property, forPeople: true));
        return map;
    }
}
