using System.Runtime.InteropServices;

namespace Galley;

/// <summary>Writes how an actor, a component or a service differs from its default object, into the record that has been entered.</summary>
internal sealed class BehaviourWriter(StateWriter writer)
{
    private static readonly Extras NoExtras = new();

    private readonly RecordStack _records = writer.Records;
    private readonly (ClassInfo Class, FieldTable Fields)[] _recent = new (ClassInfo, FieldTable)[8];
    private readonly FieldTable _extras = writer.Catalog.FieldsOf(typeof(Extras));
    private int _oldest;

    public void WriteService(WorldService service) => WriteOwn(service, DefaultOf(service.Class));

    public void WriteActor(Actor actor)
    {
        var model = actor.Template!.DefaultObject;
        var isAsMade = HasItsComponents(actor, model);
        if (!isAsMade) WriteComponentList(actor, model);
        if (actor.RootName != model.RootName) _records.Key(StateKeys.Root).WriteText(actor.RootName);
        WritePlace(actor.RootPlace, model.RootPlace);
        if (actor.RootIfAny is { Parent: not null } attached) WriteParent(attached);
        WriteOwn(actor, model);

        _records.Enter(StateKeys.Components);
        var components = actor.Components;
        for (var index = 0; index < components.Length; index++)
            WriteComponent(components[index], isAsMade ? model.Components[index] : ModelOf(components[index], model));
        if (actor.RootIfAny is { IsHiddenRoot: true } hidden) WriteHiddenRoot(hidden);
        _records.Leave();
    }

    // Neighbours are mostly of the same few classes, and this is asked for each of them.
    public FieldTable FieldsOf(Behaviour behaviour)
    {
        foreach (ref var known in _recent.AsSpan())
            if (known.Class == behaviour.Class) return known.Fields;
        return (_recent[_oldest++ % _recent.Length] = (behaviour.Class, writer.Catalog.FieldsOf(behaviour.GetType()))).Item2;
    }

    private static bool HasItsComponents(Actor actor, Actor model)
    {
        var own = actor.Components;
        var made = model.Components;
        if (own.Length != made.Length) return false;
        for (var index = 0; index < own.Length; index++)
            if (!Continues(own[index], made[index])) return false;
        return true;
    }

    private static bool Continues(Component? own, Component? made) =>
        own is not null && made is not null && own.Name == made.Name && own.Class == made.Class
            && !own.ObjectFlags.HasFlag(ObjectFlags.Transient);

    private static Component? ModelOf(Component component, Actor model) =>
        model.FindComponent(component.Name) is var made && Continues(component, made) ? made : null;

    // A load attaches an actor's own components in the order of its list.
    private static bool HasUsualChildren(SceneComponent parent)
    {
        var found = 0;
        foreach (var component in parent.Actor.Components)
            if (found < parent.Children.Count && parent.Children[found] == component) found++;
        return found == parent.Children.Count;
    }

    private void WriteComponentList(Actor actor, Actor model)
    {
        var own = actor.Components.ToArray();
        var kept = model.Components.ToArray().ToLookup(made => Continues(actor.FindComponent(made.Name), made), made => made.Name);
        if (kept[false].Any()) _records.Key(StateKeys.Removed).WriteValue(Packages.ListValue.Of(kept[false]));
        var usual = kept[true].Concat(own.Where(component => ModelOf(component, model) is null).Select(added => added.Name));
        if (!usual.SequenceEqual(own.Select(component => component.Name)))
            _records.Key(StateKeys.ComponentOrder).WriteValue(Packages.ListValue.Of(own.Select(component => component.Name)));
    }

    private void WriteComponent(Component component, Component? model)
    {
        _records.Enter(component.Name, FieldsOf(component).TypeName);
        if (model is null) _records.Key(StateKeys.Added).WriteInteger((long)component.ObjectFlags);
        if (component is SceneComponent scene) WriteScene(scene, (SceneComponent?)model);
        WriteOwn(component, model ?? DefaultOf(component.Class));
        _records.Leave();
    }

    private void WriteScene(SceneComponent scene, SceneComponent? model)
    {
        if (scene != scene.Actor.RootIfAny)
        {
            // A root's default place is its actor's, which is no use to one that is no longer the root.
            var wasRoot = model is not null && model == model.Actor.RootIfAny;
            WritePlace(scene.LocalTransform, wasRoot ? null : model?.LocalTransform);
            var isAsMade = model?.Parent is { } parent && scene.Parent?.Name == parent.Name && scene.Parent.Outer == scene.Outer
                && scene.Socket == model.Socket;
            if (!isAsMade) WriteParent(scene);
        }
        WriteChildren(scene);
    }

    // It is made when first asked for, so the hash too must take one with nothing of its own for none.
    private void WriteHiddenRoot(SceneComponent root)
    {
        _records.Enter(root.Name);
        WriteChanges(root, FieldsOf(root), ref FieldTable.DataOf(root), ref FieldTable.DataOf(root.Class.DefaultObject));
        WriteChildren(root);
        _records.Leave();
    }

    private void WriteParent(SceneComponent scene)
    {
        _records.Key(StateKeys.Parent);
        writer.WriteReference(scene.Parent);
        if (scene.Socket is not null) _records.Key(StateKeys.Socket).WriteText(scene.Socket);
    }

    private void WriteChildren(SceneComponent scene)
    {
        if (scene.Children.Count < 2 || HasUsualChildren(scene)) return;
        _records.Key(StateKeys.Children);
        writer.WriteLinks(scene.Children);
    }

    private void WritePlace(in Transform place, Transform? made)
    {
        var model = writer.IsForHash ? null : made;
        WriteFloats(StateKeys.Position, place.Position, model?.Position);
        WriteFloats(StateKeys.Rotation, place.Rotation, model?.Rotation);
        WriteFloats(StateKeys.Scale, place.Scale, model?.Scale);
    }

    private void WriteFloats<T>(string key, T value, T? model) where T : unmanaged
    {
        var own = new ReadOnlySpan<T>(in value);
        if (model is { } other && MemoryMarshal.AsBytes(own).SequenceEqual(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in other)))) return;
        ScalarSlot.WriteFloats(_records.Key(key), MemoryMarshal.Cast<T, float>(own));
    }

    private void WriteOwn(Behaviour behaviour, Behaviour? model)
    {
        if (model is null || writer.IsForHash) WriteAll(FieldsOf(behaviour), ref FieldTable.DataOf(behaviour));
        else WriteChanges(behaviour, FieldsOf(behaviour), ref FieldTable.DataOf(behaviour), ref FieldTable.DataOf(model));
        var made = writer.IsForHash ? null : model?.Extras;
        if ((behaviour.Extras ?? made) is not null) WriteExtras(behaviour, behaviour.Extras ?? NoExtras, made ?? NoExtras);
        if (behaviour.SubobjectsIfAny is { Count: > 0 } subobjects) writer.WriteEntry(StateKeys.Subobjects, subobjects.Values.ToArray());
        if (behaviour.SaveState() is { } state) writer.WriteEntry(StateKeys.State, state);
    }

    private void WriteExtras(Behaviour behaviour, Extras extras, Extras model)
    {
        _records.Enter(StateKeys.Extras);
        WriteChanges(behaviour, _extras, ref FieldTable.DataOf(extras), ref FieldTable.DataOf(model));
        _records.Leave();
        if (extras.Links is not { Leaders.Length: > 0 } links) return;
        if (Array.FindAll(links.Leaders.ToArray(), leader => leader.IsValid) is not [_, ..] leaders) return;
        _records.Key(StateKeys.TickAfter);
        writer.WriteLinks(leaders);
    }

    private void WriteAll(FieldTable fields, ref byte data)
    {
        foreach (var field in fields.All)
        {
            _records.Key(field.Key);
            writer.WriteField(field, ref data);
        }
    }

    private void WriteChanges(Behaviour owner, FieldTable fields, ref byte data, ref byte model)
    {
        foreach (var field in fields.All)
        {
            if (field.IsShared(ref data, ref model)) continue;
            if (field.PlainSize == 0 && writer.Likeness.HoldsForField(owner, field, ref data, ref model)) continue;
            _records.Key(field.Key);
            writer.WriteField(field, ref data);
        }
    }

    private Behaviour? DefaultOf(ClassInfo info) =>
        !writer.IsForHash && info.CanConstruct ? writer.World.Assets.Defaults.ModelOf(info) : null;
}
