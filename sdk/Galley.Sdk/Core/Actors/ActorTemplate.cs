using System.Collections;
using Galley.Packages;

namespace Galley;

/// <summary>
/// A default object, and the recipe that makes instances of it. An instance runs its constructors, so private fields are its own,
/// and is then given the few properties in which the default object can differ from that.
/// </summary>
internal sealed class ActorTemplate
{
    // In place of a component's index.
    private const int OfActor = -1;

    private readonly AssetLibrary _assets;
    private readonly MapValue _cooked, _values;
    private readonly Dictionary<string, ClassInfo>? _replacements;
    private readonly int _declared;
    private readonly Component[] _components = [];
    // A mod's change to an archetype was checked against that alone, so a name may lead to a component that is gone or has moved.
    private readonly bool _isAmended;
    private int[] _parents = [];
    private CopyStep[] _steps = [];
    private bool _needsScope;

    private ActorTemplate(string id, ClassInfo actorClass, MapValue cooked, AssetLibrary assets, MapValue? built, bool isLevelEntry)
    {
        var record = assets.Amendments.Apply(id, cooked);
        _isAmended = assets.OnBrokenLink is null && (!ReferenceEquals(record, cooked) || assets.Replacements.HasArchetypes);
        (Id, Class, Record, Built, IsLevelEntry, _assets) = (id, actorClass, record, built, isLevelEntry, assets);
        _cooked = cooked;
        _values = record = built is null ? record : BuiltRecord.Apply(record, built);
        var components = record.MapAt(ActorRecord.Components).Entries;
        foreach (var (name, stored) in components)
            if (stored.AsMap().ClassName is { } className)
                (_replacements ??= []).Add(name, assets.Classes.Get(className, typeof(Component)));

        DefaultObject = Construct();
        DefaultObject.Name = id;
        DefaultObject.ObjectFlags = ObjectFlags.DefaultObject | (record.ClassName is null ? 0 : ObjectFlags.Archetype);
        _declared = DefaultObject.Components.Length;
        foreach (var name in components.Keys)
        {
            if (DefaultObject.FindComponent(name) is not null) continue;
            var info = ReplacementFor(name) ?? throw new InvalidDataException($"{actorClass.Name} no longer declares a component '{name}'");
            var component = (Component)info.Construct();
            if (built is not null && Record.MapAt(ActorRecord.Components).Find(name) is null)
                component.ObjectFlags = ObjectFlags.Constructed;
            DefaultObject.Insert(component, name);
        }
        _components = DefaultObject.Components.ToArray();
        foreach (var component in _components) component.ObjectFlags |= DefaultObject.ObjectFlags;
        Attach(components);
    }

    /// <summary>An archetype's id, or a level entry's name.</summary>
    public string Id { get; }

    public ClassInfo Class { get; }

    public MapValue Record { get; }

    /// <summary>The layer that its construction scripts lay over <see cref="Record"/>, if it has any scripts.</summary>
    public MapValue? Built { get; }

    public Actor DefaultObject { get; }

    /// <summary>Set for an entry of a level.</summary>
    public bool IsLevelEntry { get; }

    /// <summary>How a save names it: its entry's name in a list, the record of one that is written in place, or its id.</summary>
    public Value Recipe => IsLevelEntry ? ListValue.Of([Id]) : IsInPlace ? _cooked : Id;

    /// <summary>Its name in <see cref="BegunMarks"/>. One that is written in place has another id after any patch.</summary>
    public string MarkName => IsInPlace ? InstanceName : Id;

    public uint[] BegunMarks => field ??= Galley.BegunMarks.Of(this);

    /// <summary>What spawned instances are called, before their number.</summary>
    public string InstanceName => field ??= ChooseInstanceName();

    private bool IsInPlace => Id.StartsWith(AssetId.InlineMount, StringComparison.Ordinal);

    /// <summary>Builds the default object's components. <see cref="LoadValues"/> comes second, as values may name other actors.</summary>
    /// <param name="id">An archetype's id, or a level entry's name.</param>
    /// <param name="actorClass">The actor's class.</param>
    /// <param name="record">Its cooked values.</param>
    /// <param name="assets">Gives classes and amendments.</param>
    /// <param name="entries">The records of all the level's entries, if it is one of them.</param>
    public static ActorTemplate Create(string id, ClassInfo actorClass, MapValue record, AssetLibrary assets, MapValue? entries = null)
    {
        var template = new ActorTemplate(id, actorClass, record, assets, BuiltRecord.StoredIn(record, assets), entries is not null);
        return template.Built is null && template.HasScripts()
            ? new(id, actorClass, record, assets, BuiltRecord.Make(template, entries, assets), entries is not null)
            : template;
    }

    /// <summary>A level's entry as it is before any construction script has run.</summary>
    public static ActorTemplate Unbuilt(string name, ClassInfo actorClass, MapValue record, AssetLibrary assets) =>
        new(name, actorClass, record, assets, built: null, isLevelEntry: true);

    public static ActorTemplate Load(string id, ClassInfo actorClass, MapValue record, AssetLibrary assets)
    {
        var template = Create(id, actorClass, record, assets);
        template.LoadValues(findActor: null);
        return template;
    }

    public ClassInfo? ReplacementFor(string component) => _replacements?.GetValueOrDefault(component);

    public void LoadValues(Func<string, Actor?>? findActor)
    {
        var scope = new LoadScope(_assets, DefaultObject, findActor) { OnBrokenLink = _isAmended ? (_, _, _) => { } : null };
        var components = _values.MapAt(ActorRecord.Components);
        var steps = new List<CopyStep>();
        // The actor comes last, so that its position wins over its root's.
        for (var index = 0; index < _components.Length; index++) Load(_components[index], components.MapAt(_components[index].Name), index);
        Load(DefaultObject, _values, OfActor);
        _steps = [.. steps];
        _needsScope = steps.Exists(step => !step.IsAssignment);

        void Load(Behaviour target, MapValue stored, int index)
        {
            var info = target.Class;
            _assets.Defaults.Apply(target, info);
            info.LoadProperties(target, stored, scope);
            var changed = new HashSet<ClassProperty?>(
                _assets.Defaults.ConfigOf(info).Entries.Keys.Concat(stored.Entries.Keys).Select(info.FindProperty));
            foreach (var property in info.Properties)
            {
                if (property.IsCopied && (changed.Contains(property) || (!property.Type.IsShared && HoldsSomething(property, target))))
                    steps.Add(new(index, property, property.Type.IsShared || property.Type is ReferenceType));
            }
        }
    }

    /// <summary>An instance with its components made and attached, and C# defaults for values.</summary>
    public Actor CreateShell()
    {
        var actor = Construct();
        if (actor.Components.Length != _declared)
            throw new InvalidOperationException($"{Class.Name}'s constructor must add the same components every time.");
        for (var index = _declared; index < _components.Length; index++)
        {
            var (model, component) = (_components[index], (Component)_components[index].Class.Construct());
            component.ObjectFlags |= model.ObjectFlags & ObjectFlags.Constructed;
            actor.Insert(component, model.Name);
        }

        if (_parents.Length == 0) return actor;
        var components = actor.Components;
        // From the last, which is the cheapest for the root to take off its list.
        for (var index = components.Length - 1; index >= 0; index--)
            (components[index] as SceneComponent)?.Detach(keepWorldTransform: false);
        for (var index = 0; index < _parents.Length; index++)
        {
            if (_parents[index] < 0) continue;
            var (child, parent) = ((SceneComponent)components[index], (SceneComponent)components[_parents[index]]);
            child.Reparent(parent, ((SceneComponent)_components[index]).Socket, keepWorldTransform: false);
        }
        return actor;
    }

    /// <summary>Copies the default object's values. <paramref name="scope"/> is given when they may name other actors.</summary>
    public void Fill(Actor actor, CopyScope? scope = null)
    {
        if (_needsScope && scope is null) (scope = new()).Add(DefaultObject, actor);
        var components = actor.Components;
        foreach (var step in _steps)
        {
            object source = step.Component == OfActor ? DefaultObject : _components[step.Component];
            object target = step.Component == OfActor ? actor : components[step.Component];
            if (step.IsAssignment) step.Property.Access.Copy(source, target);
            else step.Property.Copy(source, target, scope!);
        }
    }

    // A C# default that is an object may be a static one, or hold asset references, so it is copied even when YAML left it alone.
    private static bool HoldsSomething(ClassProperty property, Behaviour target) => property.Access.Get(target) switch
    {
        null => false,
        ICollection { Count: 0 } empty =>
            target.Class.CanConstruct && ReferenceEquals(empty, property.Access.Get(target.Class.DefaultObject)) && empty is not Array,
        _ => true,
    };

    private bool HasScripts() => DefaultObject is IConstructionScript || Array.Exists(_components, part => part is IConstructionScript);

    private string ChooseInstanceName()
    {
        if (IsLevelEntry) return Id;
        if (Id.StartsWith(AssetId.ClassMount, StringComparison.Ordinal)) return Class.Name;
        var file = IsInPlace ? Record.FindText(ActorRecord.Extends) : Id;
        return file is null ? Class.Name : AssetId.NameOf(file);
    }

    private Actor Construct()
    {
        var actor = (Actor)Class.Allocate();
        actor.Template = this;
        actor.Reserve(_components.Length);
        Class.RunConstructor(actor);
        actor.IsConstructed = true;
        return actor;
    }

    private void Attach(OrderedDictionary<string, Value> components)
    {
        var moves = new List<(SceneComponent Child, SceneComponent Parent, string? Socket)>();
        foreach (var (name, stored) in components)
        {
            var (attach, socket) = (stored.AsMap().FindText(ActorRecord.Attach), stored.AsMap().FindText(ActorRecord.Socket));
            if (attach is null && socket is null) continue;
            var child = DefaultObject.FindComponent(name) as SceneComponent;
            var parent = attach is null ? child?.Parent : DefaultObject.FindComponent(attach) as SceneComponent;
            if ((child is null || parent is null) && _isAmended) continue;
            if (child is null || parent is null) throw new InvalidDataException($"'{name}' cannot be attached to '{attach}'");
            moves.Add((child, parent, socket));
        }
        if (moves.Count == 0) return;
        for (var index = moves.Count - 1; index >= 0; index--) moves[index].Child.Detach(keepWorldTransform: false);
        foreach (var (child, parent, socket) in moves) Move(child, parent, socket);
        var places = _components.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        _parents = Array.ConvertAll(
            _components, item => item is SceneComponent { Parent: { } parent } ? places.GetValueOrDefault(parent, -1) : -1);
    }

    private void Move(SceneComponent child, SceneComponent parent, string? socket)
    {
        if (!child.IsAtOrAbove(parent)) child.Reparent(parent, socket, keepWorldTransform: false);
        else if (!_isAmended) throw new InvalidDataException($"'{child.Name}' is attached under itself");
        else if (child != DefaultObject.Root) child.Reparent(DefaultObject.Root, null, keepWorldTransform: false);
    }

    private sealed record CopyStep(int Component, ClassProperty Property, bool IsAssignment);
}
