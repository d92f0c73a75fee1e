using System.Runtime.InteropServices;
using Galley.Packages;

namespace Galley;

/// <summary>Writes a whole world, or only its open level, between two ticks.</summary>
internal sealed class WorldCapture
{
    private readonly World _world;
    private readonly StateWriter _writer;
    private readonly RecordStack _records;
    private readonly BehaviourWriter _behaviours;
    private readonly OrderedDictionary<ActorTemplate, int> _archetypes = [];
    private readonly List<uint> _begun = [];

    public WorldCapture(World world, bool isForHash)
    {
        world.Assets.Origins.FindParts();
        (_world, _writer) = (world, new(world, isForHash, 4096 + (48 * world.All<Actor>().Count)));
        (_records, _behaviours) = (_writer.Records, new(_writer));
    }

    public ReadOnlyMemory<byte> WriteWorld()
    {
        _records.Enter(null);
        WriteClock();
        WriteServices();
        if (_world.SubobjectsIfAny is { Count: > 0 } held) _writer.WriteEntry(StateKeys.Subobjects, held.Values.ToArray());
        _world.Levels.Memory.Write(_records);
        return WriteLevel(task => !ServiceState.IsLeftAlone(task.Owner!));
    }

    /// <summary>What a level needs to be found as it was, in a world whose time and services have gone on.</summary>
    public ReadOnlyMemory<byte> WriteLevelAlone()
    {
        _records.Enter(null);
        _records.Key(StateKeys.Time).WriteDouble(_world.Time);
        ServiceState.WriteTiesToLevel(_writer);
        return WriteLevel(task => task.Owner is not WorldService);
    }

    private ReadOnlyMemory<byte> WriteLevel(Func<ScheduledTask, bool> isSaved)
    {
        _records.Key(StateKeys.Level).WriteValue(_world.LevelId);
        var (placed, spawned) = SortActors();
        WritePlaced(placed);
        WriteSpawned(spawned);
        _writer.WriteEntry(StateKeys.Rules, _world.Levels.Rules);
        if (!_writer.IsForHash) WriteBegun();
        WriteOrders([.. placed, .. spawned]);
        _writer.WriteEntry(StateKeys.Timers, _world.Scheduler.Active.Where(isSaved).ToArray() is [_, ..] tasks ? tasks : null);
        WriteSystems();
        _writer.WriteObjects();
        _records.Leave();
        return _writer.Output.Written;
    }

    private void WriteClock()
    {
        _records.Key(StateKeys.Tick).WriteInteger(_world.TickCount);
        _records.Key(StateKeys.Time).WriteDouble(_world.Time);
        _records.Key(StateKeys.DeltaTime).WriteSingle(_world.DeltaTime);
        _records.Key(StateKeys.TimeScale).WriteSingle(_world.TimeScale);
        _records.Key(StateKeys.Paused).WriteBool(_world.Paused);
        _records.Key(StateKeys.Random).WriteInteger((long)_world.Random.State);
        _records.Key(StateKeys.Serial).WriteInteger(_world.Names.Serial);
        if (_world.Levels.PendingId is { } next) _records.Key(StateKeys.NextLevel).WriteText(next);
    }

    private void WriteServices()
    {
        _records.Enter(StateKeys.Services);
        foreach (var service in _world.Services.Running.Where(service => !ServiceState.IsLeftAlone(service)))
        {
            _records.Enter(_writer.Catalog.Names.Of(service.GetType()));
            _records.Open();
            _behaviours.WriteService(service);
            _records.Leave();
        }
        _records.Leave();
    }

    // By name, since they start in the order that a game happens to need them.
    private void WriteSystems()
    {
        _records.Enter(StateKeys.Systems);
        foreach (var system in _world.Systems.BuiltIn.OrderBy(system => system.GetType().Name, StringComparer.Ordinal))
            _writer.WriteEntry(system.GetType().Name, system.SaveState());
        _records.Leave();
    }

    /// <summary>The placed actors in the level's order, and the others oldest first.</summary>
    private (List<Actor> Placed, List<Actor> Spawned) SortActors()
    {
        List<Actor> placed = [], spawned = [];
        foreach (var actor in _world.All<Actor>()) (actor.IsPlaced ? placed : spawned).Add(actor);
        spawned.AddRange(_world.Spawner.Unfinished);
        var (entries, next) = (_world.Levels.Templates, 0);
        for (var index = 0; index < entries.Count && next < placed.Count; index++)
            if (placed[next].Template == entries.GetAt(index).Value) next++;
        // A live edit adds an actor at the end, wherever its entry is.
        if (next < placed.Count) placed.Sort((left, right) => entries.IndexOf(left.Template!.Id) - entries.IndexOf(right.Template!.Id));
        return (placed, spawned);
    }

    private void WritePlaced(List<Actor> placed)
    {
        _records.Enter(StateKeys.Placed);
        _writer.Output.ExpectTexts(placed.Count + 256);
        foreach (var actor in placed)
        {
            if (!_writer.IsForHash) _begun.AddRange(actor.Template!.BegunMarks.AsSpan());
            _records.Enter(actor.Template!.Id, _behaviours.FieldsOf(actor).TypeName);
            if (actor.Name != actor.Template.Id) _records.Key(StateKeys.Name).WriteText(actor.Name);
            _behaviours.WriteActor(actor);
            _records.Leave();
        }
        _records.Leave();
        if (placed.Count == _world.Levels.Templates.Count) return;
        var destroyed = _world.Levels.Templates.Keys.Except(placed.Select(actor => actor.Template!.Id));
        _records.Key(StateKeys.Destroyed).WriteValue(ListValue.Of(destroyed));
    }

    private void WriteSpawned(List<Actor> spawned)
    {
        _records.EnterList(StateKeys.Spawned);
        foreach (var actor in spawned)
        {
            _records.Enter(null, _behaviours.FieldsOf(actor).TypeName);
            _records.Key(StateKeys.Id).WriteInteger(actor.Serial);
            _records.Key(StateKeys.Archetype).WriteInteger(NumberOf(actor.Template!));
            if (_world.Names.HasChosenName(actor)) _records.Key(StateKeys.Name).WriteText(actor.Name);
            if (!actor.Has(Stages.Entered)) _records.Key(StateKeys.Deferred).WriteBool(true);
            if (actor.RootIfAny?.Parent is ChildActor holder && holder.Child == actor) _writer.WriteEntry(StateKeys.Holder, holder);
            _behaviours.WriteActor(actor);
            _records.Leave();
        }
        _records.Leave();
        if (_archetypes.Count > 0)
            _records.Key(StateKeys.Archetypes).WriteValue(ListValue.Of(_archetypes.Keys, template => template.Recipe));
    }

    // One archetype has several templates once its assets have been released and read again.
    private int NumberOf(ActorTemplate template)
    {
        if (_archetypes.TryGetValue(template, out var number)) return number;
        foreach (var (known, index) in _archetypes)
            if (known.Id == template.Id && known.IsLevelEntry == template.IsLevelEntry) return index;
        _archetypes.Add(template, _archetypes.Count);
        return _archetypes.Count - 1;
    }

    private void WriteBegun()
    {
        foreach (var template in _archetypes.Keys) _begun.AddRange(template.BegunMarks);
        _records.Key(StateKeys.Begun).WriteBlob(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_begun)));
    }

    private void WriteOrders(List<Actor> actors)
    {
        if (UsualOrder.Holds(_world, actors)) return;
        var listed = UsualOrder.OfEntering(actors);
        var actual = new List<Behaviour>(listed.Count);
        foreach (var behaviour in _world.All<Behaviour>())
            if (behaviour is not WorldService) actual.Add(behaviour);
        UsualOrder.WriteDifference(_writer, StateKeys.Order, listed, actual);

        var (ticking, ticks) = (UsualOrder.OfTicking(actors), _world.Ticks);
        for (var index = 1; index < ticking.Count; index++)
        {
            if (ticks.TurnOf(ticking[index - 1]) < ticks.TurnOf(ticking[index])) continue;
            UsualOrder.WriteDifference(_writer, StateKeys.TickOrder, ticking, [.. ticking.OrderBy(ticks.TurnOf)]);
            return;
        }
    }
}
