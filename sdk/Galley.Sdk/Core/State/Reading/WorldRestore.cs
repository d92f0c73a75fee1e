using Galley.Packages;

namespace Galley;

/// <summary>
/// Loads a state in two steps. <see cref="Prepare"/> makes every object beside the running world and may fail. <see cref="Commit"/> then
/// puts them in its place, and runs none of their hooks but <c>OnLoaded</c>.
/// </summary>
internal sealed class WorldRestore
{
    private readonly World _world;
    private readonly MapValue _top;
    private readonly bool _isLevelAlone;
    private readonly SavedLevel _level;
    private readonly StateReader _reader;
    private readonly Dictionary<Behaviour, object> _states = new(ReferenceEqualityComparer.Instance);
    private readonly List<(Behaviour Follower, Behaviour Leader)> _tickLinks = [];
    private readonly List<(GalleyObject Outer, GalleyObject?[] Held)> _subobjects = [];
    private readonly List<Action> _worldChanges = [];
    private readonly List<(Type Type, object State)> _systems = [];
    private readonly HashSet<Behaviour> _new = new(ReferenceEqualityComparer.Instance);
    private List<Behaviour> _entering = [];
    private List<Value> _tickOrder = [];
    private ScheduledTask?[] _timers = [];
    private Actor? _rules;
    private double _time;

    private WorldRestore(World world, MapValue top, bool isLevelAlone)
    {
        (_world, _top, _isLevelAlone, _level) = (world, top, isLevelAlone, new(world, top));
        _reader = new(world, top.ListAt(StateKeys.Objects), _level.Find);
    }

    public IReadOnlyList<string> Dropped => _reader.Dropped;

    /// <exception cref="GalleyException">The state cannot be used.</exception>
    public static WorldRestore Prepare(World world, ReadOnlyMemory<byte> state, bool isLevelAlone)
    {
        try
        {
            var restore = new WorldRestore(world, ValueReader.Read(state).AsMap(), isLevelAlone);
            lock (world.Assets.Classes.State) restore.Read();
            return restore;
        }
        catch (Exception exception) when (exception is not GalleyException)
        {
            // A stranger's file can lead the game's own constructors, comparers and hooks to throw anything.
            throw new GalleyException(
                exception is InvalidDataException
                    ? $"Its state is damaged: {exception.Message}."
                    : $"It could not be read. {SourceSite.Describe(exception)}",
                exception);
        }
    }

    public void Commit(Action? loaded)
    {
        var (kept, timeBefore) = (_world.Scheduler.Active.Where(task => Outlives(task.Owner!)).ToList(), _world.Time);
        _world.Levels.Replace(_level.Id, _level.Templates, _rules);
        kept.RemoveAll(task => !task.IsActive);
        _worldChanges.ForEach(change => change());
        EnterActors();
        _world.Scheduler.Restart(kept, _world.Time - timeBefore, _timers, _world.Time - _time);
        Resume();
        BeginWhatIsNew();
        loaded?.Invoke();
        foreach (var behaviour in _world.All<Behaviour>())
            if (!_new.Contains(behaviour) && !(_isLevelAlone && behaviour is WorldService) && behaviour.Has(Stages.Begun))
                behaviour.Run(Hook.OnLoaded);
    }

    private bool Outlives(Behaviour owner) => _isLevelAlone ? owner is WorldService : ServiceState.IsLeftAlone(owner);

    private void Read()
    {
        _time = _top[StateKeys.Time].AsNumber() is >= 0 and < 1e12 and var time
            ? time
            : throw new InvalidDataException("its time is not valid");
        _level.Make(_reader);
        if (_isLevelAlone) _worldChanges.AddRange(ServiceState.ReadTiesToLevel(_reader, _top.ListAt(StateKeys.Handlers)));
        else ReadWorld();
        foreach (var saved in _level.Actors) ReadActor(saved);
        foreach (var record in _reader.Objects.Fields)
            if (_reader.TryRead(record.Find(StateKeys.Outer), out Behaviour? owner) && owner is not WorldService) ReadFields(owner, record);
        _reader.TryRead(_top.Find(StateKeys.Rules), out _rules);
        if (_reader.TryRead(_top.Find(StateKeys.Timers), out ScheduledTask?[]? timers)) _timers = timers;
        ReadSystems();
        _reader.Objects.FillAll();
        foreach (var saved in _level.Actors) saved.Place(_reader);
        foreach (var saved in _level.Actors) saved.OrderChildren(_reader);
        foreach (var task in _timers) task?.Check(_time);
        FindOrder();
    }

    private void ReadWorld()
    {
        var (tick, serial) = (_top[StateKeys.Tick].AsInteger(), _top[StateKeys.Serial].AsInteger());
        var (scale, step) = ((float)_top[StateKeys.TimeScale].AsNumber(), (float)_top[StateKeys.DeltaTime].AsNumber());
        var (random, paused, next) =
            (_top[StateKeys.Random].AsInteger(), _top[StateKeys.Paused].AsBool(), _top.FindText(StateKeys.NextLevel));
        if (tick is < 0 or > long.MaxValue / 2 || serial is < 0 or > int.MaxValue - 1 || scale is not (>= 0 and <= 1000)
            || step is not (>= 0 and <= 1000)
            || _level.Actors.Exists(saved => saved.Actor.Serial > serial))
            throw new InvalidDataException("its clock or its count of actors is not valid");
        _worldChanges.Add(() =>
        {
            _world.SetClock(tick, _time, step);
            (_world.TimeScale, _world.Paused, _world.Random.State, _world.Names.Serial) = (scale, paused, (ulong)random, (int)serial);
            _world.Levels.PendingId = next is not null && _world.Assets.Content.Mounts.Find(next) is { Entry.Kind: "level" } ? next : null;
        });
        _subobjects.Add((_world, _reader.TryRead(_top.Find(StateKeys.Subobjects), out GalleyObject?[]? held) ? held : []));
        _worldChanges.Add(_world.Levels.Memory.Read(_top));
        foreach (var (name, record) in _top.MapAt(StateKeys.Services).Entries) ReadService(name, record.AsMap());
    }

    // It is read into a stand-in, and copied over when nothing can fail any more.
    private void ReadService(string name, MapValue record)
    {
        var type = _reader.Catalog.Names.Find(name);
        if (_world.Services.Running.FirstOrDefault(running => running.GetType() == type) is not { } service)
        {
            _reader.Drop(CodeIdentity.Describe(name));
            return;
        }
        if (ServiceState.IsLeftAlone(service)) return;
        var standIn = (Behaviour)_world.Assets.Defaults.Create(service.Class);
        ReadOwn(standIn, record, service);
        _worldChanges.Add(() =>
        {
            foreach (var field in _reader.Catalog.FieldsOf(type!).All) field.Info.SetValue(service, field.Info.GetValue(standIn));
            service.TakeTickingFrom(standIn);
        });
    }

    private void ReadActor(SavedActor saved)
    {
        if (saved.Record.Entries.Count == 0) return;
        ReadOwn(saved.Actor, saved.Record, saved.Actor);
        foreach (var (name, record) in saved.Components.Entries)
            if (saved.FindPart(name) is { } component) ReadOwn(component, record.AsMap(), component);
    }

    private void ReadOwn(Behaviour target, MapValue record, Behaviour live)
    {
        ReadFields(target, record);
        (target as SceneComponent)?.FollowLoadedHandlers();
        if (record.Find(StateKeys.Extras) is { } extras)
        {
            _reader.ReadFields(_reader.Catalog.FieldsOf(typeof(Extras)), target.Extras ??= new(), extras.AsMap());
            target.Extras.Check();
        }
        if (_reader.TryRead(record.Find(StateKeys.State), out object? state)) _states[live] = state;
        if (_reader.TryRead(record.Find(StateKeys.Subobjects), out GalleyObject?[]? held) || live is WorldService)
            _subobjects.Add((live, held ?? []));
        foreach (var link in record.Find(StateKeys.TickAfter)?.AsList() ?? [])
            if (_reader.TryRead(link, out Behaviour? leader)) _tickLinks.Add((live, leader));
    }

    private void ReadFields(Behaviour target, MapValue record) =>
        _reader.ReadFields(_reader.Catalog.FieldsOf(target.GetType()), target, record);

    private void ReadSystems()
    {
        foreach (var (name, stored) in _top.MapAt(StateKeys.Systems).Entries)
            if (SystemList.FindBuiltIn(name) is { } type && _reader.TryRead(stored, out object? state)) _systems.Add((type, state));
    }

    private void FindOrder()
    {
        foreach (var saved in _level.Actors)
        {
            if (saved.IsNew) _new.Add(saved.Actor);
            foreach (var component in saved.Actor.Components)
                if (saved.IsNew || _level.IsNew(saved, component)) _new.Add(component);
        }
        var actors = _level.Actors.Where(saved => saved is { IsNew: false, IsDeferred: false }).Select(saved => saved.Actor).ToList();
        _entering = UsualOrder.Apply(UsualOrder.OfEntering(actors, _ => true), _top.ListAt(StateKeys.Order), FindQuietly);
        _tickOrder = _top.ListAt(StateKeys.TickOrder);
        if (_new.Count > 0) _entering.RemoveAll(_new.Contains);
    }

    private Behaviour? FindQuietly(Value link) =>
        link is ListValue { Items: [TextValue or IntegerValue] or [TextValue or IntegerValue, TextValue] } list
            ? _level.Find(list.Items)
            : null;

    private void EnterActors()
    {
        foreach (var saved in _level.Actors)
            _world.Spawner.Readmit(saved.Actor, saved.Name, saved.IsNew || saved.IsDeferred);
        foreach (var (outer, held) in _subobjects) outer.SetSubobjects(held);
        foreach (var behaviour in _entering) behaviour.Reenter();
        var ticking = UsualOrder.OfTicking(_level.Actors.ConvertAll(saved => saved.Actor));
        foreach (var behaviour in UsualOrder.Apply(ticking, _tickOrder, FindQuietly)) behaviour.UpdateTicking();
        foreach (var (follower, leader) in _tickLinks)
            if (leader.IsValid)
                _world.Log.Guard(follower, nameof(Behaviour.TickAfter), leader, static (own, other) => own.TickAfter(other));
    }

    private void Resume()
    {
        foreach (var behaviour in _entering)
            _world.Log.Guard(behaviour, "Loading", _states.Count == 0 ? null : _states.GetValueOrDefault(behaviour), static (own, state) =>
                own.Resume(state));
        foreach (var (type, _) in _systems) _world.Systems.Require(type);
        foreach (var system in _world.Systems.BuiltIn.ToList())
            system.Resume(new SystemState(_systems.Find(saved => saved.Type == system.GetType()).State, Outlives));
    }

    private void BeginWhatIsNew()
    {
        if (_new.Count == 0) return;
        foreach (var saved in _level.Actors.Where(saved => saved is { IsNew: false, IsDeferred: false }))
            foreach (var component in saved.Actor.Components)
                if (_new.Contains(component) && !component.IsDestroyed) ComponentAssembly.Start(component);
        _world.Spawner.Finish([.. _level.Actors.Where(saved => saved.IsNew).Select(saved => saved.Actor)]);
    }
}

/// <summary>What a load gives to one of Galley's own systems.</summary>
/// <param name="Saved">What its <c>SaveState</c> gave, or null.</param>
/// <param name="Outlives">Whether an object was left alone by the load, so that what the system holds for it must stay.</param>
internal sealed record SystemState(object? Saved, Func<Behaviour, bool> Outlives);
