namespace Galley;

/// <summary>Brings actors into a world and takes them out, running their hooks in the documented order.</summary>
internal sealed class Spawner(World world)
{
    private const int MaxNesting = 200;

    private readonly List<Actor> _unfinished = [];
    private int _nesting;

    /// <summary>Actors that exist but have not yet entered the world.</summary>
    public IReadOnlyList<Actor> Unfinished => _unfinished;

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
        if (_nesting >= MaxNesting)
            throw new InvalidOperationException(
                $"Spawning is nested {MaxNesting} deep. Does {actor.Class.Name} spawn itself in BeginPlay?");
        world.Names.Add(actor, name);
        (actor.Outer, actor.WorldIfAny) = (world, world);
        foreach (var component in actor.Components) component.WorldIfAny = world;
        _unfinished.Add(actor);
    }

    public void Finish(Actor actor) => Finish([actor]);

    /// <summary>Takes all the actors through each stage before any goes on to the next.</summary>
    public void Finish(ReadOnlySpan<Actor> actors)
    {
        if (actors is [var only] && (only.IsDestroyed || only.Has(Stages.Initialized))) return;
        _nesting++;
        foreach (var actor in actors) Initialize(actor);
        foreach (var actor in actors) Enter(actor);
        _unfinished.RemoveAll(static actor => actor.Has(Stages.Entered) || actor.IsDestroyed);
        foreach (var actor in actors) Begin(actor);
        _nesting--;
    }

    public void Destroy(Actor actor, EndReason reason)
    {
        world.Thread.Require();
        if (actor.IsDestroyed) return;
        actor.ObjectFlags |= ObjectFlags.PendingDestroy;
        var components = actor.Components;
        foreach (var component in components) component.ObjectFlags |= ObjectFlags.PendingDestroy;
        if (!actor.Has(Stages.Entered)) _unfinished.Remove(actor);
        world.Names.Remove(actor);
        actor.End(reason);
        for (var index = components.Length - 1; index >= 0; index--) components[index].End(reason);
        foreach (var attached in actor.AttachedActors()) Destroy(attached, reason);
        DetachFromOthers(actor);
        actor.AfterEndPlay(reason);
    }

    public void DestroyAll(EndReason reason)
    {
        // An EndPlay may spawn, so go round until nothing is left. One that always does is cut off.
        for (var round = 0; round < MaxNesting && (world.All<Actor>().Count > 0 || _unfinished.Count > 0); round++)
        {
            foreach (var actor in world.All<Actor>()) Destroy(actor, reason);
            while (_unfinished.Count > 0) Destroy(_unfinished[^1], reason);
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
        actor.AfterBeginPlay();
    }
}
