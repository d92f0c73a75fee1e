using Galley.Packages;

namespace Galley;

/// <summary>An actor that a load has made and that is in no world yet, with its record.</summary>
internal sealed class SavedActor(Actor actor, MapValue record)
{
    public Actor Actor { get; } = actor;

    public MapValue Record { get; } = record;

    public MapValue Components { get; } = record.MapAt(StateKeys.Components);

    /// <summary>Null where it has its entry's name, or the one that its number gives.</summary>
    public string? Name { get; } = record.FindText(StateKeys.Name) is { } name ? GalleyObject.CheckName(name) : null;

    /// <summary>Whether a patch has added it to the level, so that it begins play as any new actor does.</summary>
    public bool IsNew { get; set; }

    public bool IsDeferred { get; } = record.Find(StateKeys.Deferred) is not null;

    /// <summary>Whether its components have been detached, so that each must be attached and placed again.</summary>
    public bool IsDismantled { get; private set; }

    private Actor Model => Actor.Template!.DefaultObject;

    /// <summary>Gives it the components that it had. Their values come later, since they may link any actor.</summary>
    public void Assemble(StateReader reader)
    {
        var changesShape = Record.Find(StateKeys.Removed) is not null || Record.Find(StateKeys.Root) is not null
            || Record.Find(StateKeys.ComponentOrder) is not null;
        foreach (var (name, stored) in Components.Entries.ToArray())
        {
            var saved = stored.AsMap();
            changesShape |= (saved.Find(StateKeys.Added) ?? saved.Find(StateKeys.Parent)) is not null;
            if (saved.Find(StateKeys.Added) is not null || name == Actor.HiddenRootName) continue;
            if (Actor.FindComponent(name) is { } made && made.GetType() == reader.Catalog.Names.Find(saved.ClassName ?? "")) continue;
            reader.Drop($"the component '{name}' of {Actor.Template!.InstanceName}, which has been removed or replaced");
            Components.Entries.Remove(name);
        }
        if (changesShape) Reassemble(reader);
    }

    /// <summary>Attaches and places its components, and attaches it to its parent.</summary>
    public void Place(StateReader reader)
    {
        foreach (var component in IsDismantled || Components.Entries.Count > 0 ? Actor.Components : [])
        {
            if (component is not SceneComponent scene || scene == Actor.Root) continue;
            var saved = Components.Find(scene.Name) as MapValue;
            var model = saved?.Find(StateKeys.Added) is null ? Model.FindComponent(scene.Name) as SceneComponent : null;
            if (saved?.Find(StateKeys.Parent) is not null) Attach(scene, saved, reader);
            else if (IsDismantled) AttachAsMade(scene, model);
            if (saved is not null || IsDismantled) scene.LocalTransform = ReadPlace(saved, model?.LocalTransform ?? Transform.Identity);
        }
        if (Record.Find(StateKeys.Parent) is not null) Attach(Actor.Root, Record, reader);
        if (Record.Entries.Count > 0) Actor.RootPlace = ReadPlace(Record, Model.RootPlace);
    }

    public void OrderChildren(StateReader reader)
    {
        foreach (var (name, saved) in Components.Entries)
        {
            if (saved.AsMap().Find(StateKeys.Children) is not { } children || FindPart(name) is not SceneComponent parent) continue;
            parent.OrderChildren([.. children.AsList().Select(link => reader.TryRead(link, out SceneComponent? child) ? child : null)]);
        }
    }

    public Component? FindPart(string name) =>
        name == Actor.HiddenRootName && Actor.Root.IsHiddenRoot ? Actor.Root : Actor.FindComponent(name);

    private static Transform ReadPlace(MapValue? saved, in Transform made) => new(
        saved?.Find(StateKeys.Position) is { } position ? ScalarSlot.ReadFloats<Vector3>(position) : made.Position,
        saved?.Find(StateKeys.Rotation) is { } rotation ? ScalarSlot.ReadFloats<Quaternion>(rotation) : made.Rotation,
        saved?.Find(StateKeys.Scale) is { } scale ? ScalarSlot.ReadFloats<Vector3>(scale) : made.Scale);

    private void Attach(SceneComponent scene, MapValue saved, StateReader reader)
    {
        if (reader.TryRead(saved[StateKeys.Parent], out SceneComponent? parent)
            && parent is { IsDestroyed: false, HoldingActor.IsDestroyed: false }
            && parent.HoldingActor.Template?.DefaultObject != parent.HoldingActor && !scene.IsAtOrAbove(parent))
            scene.Reparent(parent, saved.FindText(StateKeys.Socket), keepWorldTransform: false);
        else if (saved[StateKeys.Parent] is not NullValue && scene != Actor.Root) AttachAsMade(scene, null);
    }

    private void AttachAsMade(SceneComponent scene, SceneComponent? model)
    {
        var parent = Actor.FindComponent(model?.Parent?.Name ?? "") as SceneComponent;
        if (parent is null || scene.IsAtOrAbove(parent)) (parent, model) = (Actor.Root, null);
        if (!scene.IsAtOrAbove(parent)) scene.Reparent(parent, model?.Socket, keepWorldTransform: false);
    }

    private void Reassemble(StateReader reader)
    {
        var rootName = Record.FindText(StateKeys.Root) ?? Actor.RootName;
        Actor.Dismantle(root: null);
        foreach (var name in Record.TextsAt(StateKeys.Removed)) Actor.FindComponent(name)?.Remove();
        foreach (var (name, stored) in Components.Entries.ToArray())
            if (stored.AsMap().Find(StateKeys.Added) is { } flags && !TryAdd(name, stored.AsMap(), flags, reader))
                Components.Entries.Remove(name);
        Actor.OrderComponents(Record.TextsAt(StateKeys.ComponentOrder));
        Actor.Dismantle(Actor.FindComponent(rootName) as SceneComponent);
        IsDismantled = true;
    }

    private bool TryAdd(string name, MapValue saved, Value flags, StateReader reader)
    {
        if (reader.Catalog.Names.Find(saved.ClassName ?? "") is not { IsAbstract: false, ContainsGenericParameters: false } type
            || !type.IsSubclassOf(typeof(Component)))
        {
            reader.Drop(CodeIdentity.Describe(saved.ClassName ?? ""));
            return false;
        }
        GalleyObject.CheckName(name);
        // A patch may have given the archetype a component of that name.
        Actor.FindComponent(name)?.Remove();
        var component = (Component)ObjectKind.Allocate(type);
        reader.World.Assets.Defaults.Apply(component, component.Class);
        component.ObjectFlags = (ObjectFlags)flags.AsInteger() & (ObjectFlags.Transient | ObjectFlags.Constructed);
        Actor.Insert(component, name);
        return true;
    }
}
