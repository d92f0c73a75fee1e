using System.Reflection;
using Galley.Packages;

namespace Galley;

/// <summary>Lays what a flattened actor or data asset sets itself over a new version of its base.</summary>
/// <param name="record">The flattened record.</param>
/// <param name="depth">Which of its layers names the base.</param>
/// <param name="before">The base as the record was flattened from it.</param>
/// <param name="after">The base as it is now.</param>
/// <param name="classes">Tells which values still fit.</param>
internal sealed class Rebase(MapValue record, int depth, MapValue before, MapValue after, ClassCatalog classes)
{
    private readonly HashSet<string> _own = RecordLayer.SetFrom(RecordLayer.AllOf(record), depth);

    /// <summary>What the record sets and the new base has no place for, as <c>key</c> or <c>Component/key</c>.</summary>
    public List<string> Lost { get; } = [];

    /// <summary>Whether the record names a class that is unrelated to the new base's, and so stays as it was.</summary>
    public bool HasClassConflict { get; private set; }

    public MapValue Run()
    {
        var (was, baseClass) = (ClassOf(record), ClassOf(after));
        var becomes = record.ClassName == before.ClassName || was.Type.IsAssignableFrom(baseClass.Type) ? baseClass : was;
        HasClassConflict = !baseClass.Type.IsAssignableFrom(becomes.Type);
        if (HasClassConflict) return record;

        var result = after.Copy();
        result.ClassName = becomes.FullName;
        if (record.Find(ActorRecord.Extends) is { } extends) result[ActorRecord.Extends] = extends;
        result[ActorRecord.Layers] = new ListValue([.. after.ListAt(ActorRecord.Layers), .. record.ListAt(ActorRecord.Layers).Skip(depth)]);
        CarryValues("", new(record, was), before, new(result, becomes));
        if (was.DefaultObject is Actor oldDefaults && becomes.DefaultObject is Actor newDefaults)
            CarryComponents(result, oldDefaults, newDefaults);
        return result;
    }

    private ClassInfo ClassOf(MapValue stored) => classes.Get(stored.ClassName ?? "", typeof(object));

    private void CarryComponents(MapValue result, Actor oldDefaults, Actor newDefaults)
    {
        var (written, components) = (record.MapAt(ActorRecord.Components), result.MapAt(ActorRecord.Components).Copy());
        result[ActorRecord.Components] = components;
        foreach (var name in components.Entries.Keys.ToList())
            if (_own.Contains(name + "/") && written.Find(name) is null) components.Entries.Remove(name);
        var transforms = ActorRecord.TransformKeys.Where(key => _own.Contains(key) && record.Find(key) is null).ToList();
        foreach (var (name, stored) in written.Entries)
        {
            var own = stored.AsMap();
            // The first component that sets these was the root. They place the actor, whichever component is its root now.
            foreach (var key in transforms.FindAll(key => own.Find(key) is not null && _own.Contains($"{name}/{key}")))
            {
                result[key] = own[key];
                transforms.Remove(key);
                _own.Remove($"{name}/{key}");
                (own = own.Copy()).Entries.Remove(key);
            }
            var declared = newDefaults.FindComponent(name);
            if (_own.Contains(name + "/")) CarryWhole(name, own, components, declared);
            else CarryOverrides(name, new(own, ClassOfComponent(own, oldDefaults.FindComponent(name))), components, declared);
        }
    }

    private void CarryWhole(string name, MapValue own, MapValue components, Component? declared)
    {
        var fits = ClassOfComponent(own, declared) is { } info && declared?.DeclaredAs?.IsAssignableFrom(info.Type) != false;
        if (fits) components[name] = own;
        else Lost.Add(name);
    }

    private void CarryOverrides(string name, Typed own, MapValue components, Component? declared)
    {
        var target = components.MapAt(name).Copy();
        var info = ClassOfComponent(target, declared);
        CarryValues(name + "/", own, before.MapAt(ActorRecord.Components).MapAt(name), new(target, info));
        if (info is not null) components[name] = target;
    }

    private ClassInfo? ClassOfComponent(MapValue stored, Component? declared) =>
        stored.ClassName is { } name ? classes.Get(name, typeof(Component)) : declared?.Class;

    private void CarryValues(string owner, Typed own, MapValue old, Typed target)
    {
        // A socket belongs to the parent that it was chosen on.
        if (owner.Length > 0 && _own.Contains(owner + ActorRecord.Attach)) _own.Add(owner + ActorRecord.Socket);
        foreach (var key in own.Values.Entries.Keys.Union(target.Values.Entries.Keys).ToList())
        {
            var isSet = _own.Contains(owner + key);
            if (!isSet && !_own.Contains($"{owner}{key}+")) continue;
            var property = target.Class?.FindProperty(key);
            var fits = target.Class is not null && property?.Type.ClrType == own.Class?.FindProperty(key)?.Type.ClrType;
            if (own.Values.Find(key) is not { } value) target.Values.Entries.Remove(key);
            else if (!fits) Lost.Add(owner + key);
            else if (isSet) target.Values[key] = Override(property, value, old.Find(key), target.Values.Find(key));
            else target.Values[key] = Append(value, old.Find(key), target.Values.Find(key));
        }
    }

    // Layers are known only down to a property, so inside a nested object, what equals the old base's value counts as inherited.
    private Value Override(ClassProperty? property, Value own, Value? old, Value? now)
    {
        var type = property?.Type is NullableType nullable ? nullable.Inner : property?.Type;
        if (own is not MapValue map || (old ?? new MapValue()) is not MapValue oldMap || (now ?? new MapValue()) is not MapValue nowMap)
            return own;
        if (map.ClassName != oldMap.ClassName || map.ClassName != nowMap.ClassName) return own;
        if (type is DictionaryType && property!.Member.IsDefined(typeof(LayeredAttribute))) return Merge(map, oldMap, nowMap, info: null);
        if (type is not ObjectType { IsWhole: false }) return own;
        return Merge(map, oldMap, nowMap, ClassInfo.Of(classes.Find(map.ClassName ?? "") ?? type.ClrType));
    }

    private Value Append(Value own, Value? old, Value? now)
    {
        if (own is MapValue entries) return Merge(entries, old as MapValue ?? new(), now as MapValue ?? new(), info: null);
        if (own is not ListValue list) return own;
        var inherited = list.Items.Zip((old as ListValue)?.Items ?? []).TakeWhile(pair => ValueWriter.AreEqual(pair.First, pair.Second));
        return new ListValue([.. (now as ListValue)?.Items ?? [], .. list.Items.Skip(inherited.Count())]);
    }

    private MapValue Merge(MapValue own, MapValue old, MapValue now, ClassInfo? info)
    {
        var merged = now.Copy();
        foreach (var key in old.Entries.Keys.Where(key => own.Find(key) is null)) merged.Entries.Remove(key);
        foreach (var (key, value) in own.Entries)
            if (old.Find(key) is not { } inherited || !ValueWriter.AreEqual(value, inherited))
                merged[key] = Override(info?.FindProperty(key), value, old.Find(key), now.Find(key));
        return merged;
    }

    /// <summary>An object's values, with its class where it still has one.</summary>
    private sealed record Typed(MapValue Values, ClassInfo? Class);
}
