using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Baking;

/// <summary>Puts a level's default objects together as spawning would, but with no world, so that no gameplay code runs.</summary>
/// <param name="assets">Reads the cook's results.</param>
/// <param name="readRecord">Gives an archetype's record by its id.</param>
internal sealed class LevelActors(AssetLibrary assets, Func<string, MapValue> readRecord)
{
    private readonly List<Actor> _actors = [];
    private long _nestedObjects;

    public List<Actor> Assemble(Level level)
    {
        foreach (var template in level.LoadTemplates(assets).Values) Add(template.DefaultObject, depth: 0);
        return _actors;
    }

    private void Add(Actor actor, int depth)
    {
        _actors.Add(actor);
        foreach (var component in actor.Components)
        {
            if (component is SceneComponent { Socket: { } socket, Parent: { } parent }) DeclareSocket(parent, socket);
            if (component is ChildActor { Archetype: { } archetype } holder) Add(CreateChild(holder, archetype, depth + 1), depth + 1);
        }
    }

    // Each child is a default object of its own, since each has its own place.
    private Actor CreateChild(ChildActor holder, AssetReference archetype, int depth)
    {
        if (depth >= Spawner.MaxNesting || _nestedObjects > Spawner.MostChildObjects)
            throw new ImportException("The level's child actors are too many, or nested too deep, to be baked.");
        var isClass = archetype.Id.StartsWith(AssetId.ClassMount, StringComparison.Ordinal);
        var record = isClass ? new(archetype.Id[AssetId.ClassMount.Length..]) : archetype.Slot?.Inline ?? readRecord(archetype.Id);
        var child = ActorTemplate.Load(archetype.Id, ActorRecord.ClassOf(record, assets.Classes), record, assets).DefaultObject;
        child.Name = $"{holder.Actor.Name}.{holder.Name}";
        child.AttachTo(holder);
        _nestedObjects += 1 + child.Components.Length;
        return child;
    }

    // With no world a renderer does not load its model, so it is told where the node rests.
    private void DeclareSocket(SceneComponent parent, string name)
    {
        if (parent.HasSocket(name) || parent.SocketModel is not Asset<Model> reference) return;
        var model = assets.Load(reference);
        if (model.FindNode(name) is not (>= 0 and var node)) return;
        var nodes = model.Nodes.Span;
        var place = nodes[node].Rest;
        for (node = nodes[node].Parent; node >= 0; node = nodes[node].Parent) place = place.Under(nodes[node].Rest);
        parent.Sockets = new(parent.Sockets ?? []) { [name] = place };
    }
}
