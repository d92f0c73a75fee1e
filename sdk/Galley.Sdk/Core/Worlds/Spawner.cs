using Galley.Packages;

namespace Galley;

/// <summary>Brings actors into a world and takes them out, running their hooks in the documented order.</summary>
internal sealed class Spawner(World world)
{
    public const int MaxNesting = 200;

    /// <summary>How many actors and components the child actors of one spawn, or of one level, may come to.</summary>
    public const int MostChildObjects = 2_500_000;

    // Those that have entered or ended since are swept out from time to time.
    private readonly List<Actor> _unfinished = [];
    private readonly Cascade _spawns = new(MaxNesting, MostChildObjects);
    private readonly Queue<(Actor Actor, EndReason Reason)> _leftToDestroy = [];
    private int _destroying;
    private int _sweepAt;

    /// <summary>Actors that exist but have not yet entered the world.</summary>
    public IEnumerable<Actor> Unfinished => _unfinished.Where(actor => !IsDone(actor));

    public Actor Create(ActorTemplate template, Vector3? position, Quaternion? rotation, Actor? owner, Actor? instigator, string? name)
    {
        world.Thread.Require();
        var actor = template.CreateShell();
        template.Fill(actor);
        if (position is not null) actor.Position = position.Value;
        if (rotation is not null) actor.Rotation = rotation.Value;
        (actor.Owner, actor.Instigator) = (owner, instigator);
        actor.ObjectFlags = ObjectFlags.Transient;
        Register(actor, name);
        return actor;
    }

    public void Register(Actor actor, string? name)
    {
        // Each actor of a level is a fresh start, whatever another has done.
        if (_spawns.Depth == 1) _spawns.ForgetDepth();
        if (_spawns.IsTooDeep)
            throw new InvalidOperationException(
                $"Spawning is nested {MaxNesting} deep. Does {actor.Class.Name} spawn itself in BeginPlay?");
        if (world.HasStopped) throw new InvalidOperationException("The game has stopped, so nothing can be spawned.");
        world.Names.Add(actor, name);
        Adopt(actor);
        _unfinished.Add(actor);
    }

    /// <summary>Takes in an actor that a load has made.</summary>
    public void Readmit(Actor actor, string? name, bool isUnfinished)
    {
        world.Names.Readmit(actor, name ?? (actor.IsPlaced ? actor.Template!.Id : null));
        Adopt(actor);
        if (isUnfinished) _unfinished.Add(actor);
    }

    /// <summary>The cook refuses content that is over the limit, but code and mods can put together what it has not seen.</summary>
    public void CountChild(ActorTemplate child)
    {
        if (_spawns.TryCharge(1 + child.DefaultObject.Components.Length)) return;
        throw new InvalidOperationException(FormattableString.Invariant(
            $"Child actors have come to more than the limit of {MostChildObjects:N0} actors and components in one spawn."));
    }

    public void Finish(Actor actor) => Finish([actor]);

    /// <summary>Takes all the actors through each stage before any goes on to the next.</summary>
    public void Finish(ReadOnlySpan<Actor> actors)
    {
        if (actors is [var only] && (only.IsDestroyed || only.Has(Stages.Initialized))) return;
        _spawns.Enter();
        try
        {
            foreach (var actor in actors) Initialize(actor);
            foreach (var actor in actors) Enter(actor);
            SweepUnfinished();
            foreach (var actor in actors) Begin(actor);
        }
        catch (OutOfMemoryException exception) when (_spawns.Depth == 1)
        {
            throw new GalleyException("There is not enough memory for all the actors that are being spawned.", exception);
        }
        finally
        {
            _spawns.Leave();
        }
    }

    public void Destroy(Actor actor, EndReason reason)
    {
        world.Thread.Require();
        if (actor.IsDestroyed) return;
        actor.ObjectFlags |= ObjectFlags.PendingDestroy;
        var components = actor.Components;
        foreach (var component in components) component.ObjectFlags |= ObjectFlags.PendingDestroy;
        if (!actor.Has(Stages.Entered)) SweepUnfinished();
        world.Names.Remove(actor);
        actor.End(reason);
        for (var index = components.Length - 1; index >= 0; index--) components[index].End(reason);
        if (actor.AttachedActors() is [_, ..] attached) DestroyAttached(attached, reason);
        DetachFromOthers(actor);
        actor.AfterEndPlay(reason);
    }

    public void DestroyAll(EndReason reason)
    {
        // An EndPlay may spawn, so go round until nothing is left. One that always does is cut off.
        for (var round = 0; round < MaxNesting && (world.All<Actor>().Count > 0 || _unfinished.Count > 0); round++)
        {
            foreach (var actor in world.All<Actor>()) Destroy(actor, reason);
            for (SweepUnfinished(); _unfinished.Count > 0; SweepUnfinished()) Destroy(_unfinished[^1], reason);
        }
        world.Rosters.Tidy(fully: true);
    }

    public Actor Duplicate(Actor original)
    {
        world.Thread.Require();
        if (!original.IsValid) throw new InvalidOperationException($"{original} is not in the world, so it cannot be duplicated.");
        var copy = ActorCopy.Of(original);
        Register(copy, null);
        Finish(copy);
        return copy;
    }

    private static bool IsDone(Actor actor) => actor.Has(Stages.Entered) || actor.IsDestroyed;

    private void Adopt(Actor actor)
    {
        (actor.Outer, actor.WorldIfAny) = (world, world);
        foreach (var component in actor.Components) component.WorldIfAny = world;
    }

    private void SweepUnfinished()
    {
        while (_unfinished is [.., var last] && IsDone(last)) _unfinished.RemoveAt(_unfinished.Count - 1);
        if (_unfinished.Count <= _sweepAt) return;
        _unfinished.RemoveAll(static actor => IsDone(actor));
        _sweepAt = 2 * _unfinished.Count;
    }

    // The far end of a very long chain is cut off and destroyed afterwards, so that it cannot overflow the stack.
    private void DestroyAttached(IReadOnlyList<Actor> attached, EndReason reason)
    {
        _destroying++;
        foreach (var actor in attached)
        {
            if (_destroying < MaxNesting)
            {
                Destroy(actor, reason);
                continue;
            }
            actor.Detach();
            _leftToDestroy.Enqueue((actor, reason));
        }
        while (_destroying == 1 && _leftToDestroy.TryDequeue(out var left)) Destroy(left.Actor, left.Reason);
        _destroying--;
    }

    private static void DetachFromOthers(Actor actor)
    {
        if (actor.Parent is not null) actor.Detach();
        foreach (var component in actor.Components)
            if (component is SceneComponent { Parent: { } parent } scene && parent.Actor != actor) scene.Detach();
    }

    // The actor reaches each stage before its components run theirs, so a component added by a hook catches up at once.
    private static void Initialize(Actor actor)
    {
        var components = actor.Components;
        actor.Reach(Stages.Initialized);
        foreach (var component in components)
            if (!component.IsDestroyed) component.Run(Hook.PostInitProperties);
        if (!actor.IsDestroyed) actor.Run(Hook.PostInitProperties);
    }

    private static void Enter(Actor actor)
    {
        actor.List();
        foreach (var component in actor.Components) component.Enter();
        actor.Enter();
    }

    private static void Begin(Actor actor)
    {
        if (!actor.IsDestroyed) actor.BeforeBeginPlay();
        actor.Reach(Stages.Beginning);
        foreach (var component in actor.Components) component.Begin();
        if (actor.LifeSpan > 0) actor.StartLifeSpan();
        actor.Begin();
    }
}
