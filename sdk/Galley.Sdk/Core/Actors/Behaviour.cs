using System.Collections;

namespace Galley;

/// <summary>What actors, components and services share: the hooks, ticking, timers and coroutines.</summary>
public abstract class Behaviour : GalleyObject
{
    internal const int MostTickOrder = 1000;

    [NotSaved] private World? _world;
    private TickGroup _tickGroup;
    private bool _tickDisabled;

    private protected Behaviour()
    {
    }

    /// <summary>The world that it lives in. It has none while its constructor runs.</summary>
    public World World => _world ?? throw new InvalidOperationException(
        $"{Class.Name} is not in a world yet. A constructor only sets defaults; use the world from BeginPlay on.");

    /// <summary>Whether it is in a world and has not been destroyed.</summary>
    public bool IsValid => _world is not null && !IsDestroyed;

    /// <summary>Whether <see cref="Tick"/> runs.</summary>
    [Property(Category = "Ticking")]
    public bool TickEnabled
    {
        get => !_tickDisabled;
        set
        {
            _tickDisabled = !value;
            UpdateTicking();
        }
    }

    /// <summary>When in the tick <see cref="Tick"/> runs.</summary>
    [Property(Category = "Ticking")]
    public TickGroup TickGroup
    {
        get => _tickGroup;
        set
        {
            _tickGroup = value;
            UpdateTicking();
            if (Extras?.Links is not null) Reorder();
        }
    }

    /// <summary>Within its tick group, a lower order ticks first. Those of one order tick as they began play.</summary>
    [Property(Category = "Ticking", Min = -MostTickOrder, Max = MostTickOrder)]
    public int TickOrder
    {
        get => Extras?.Order ?? 0;
        set
        {
            if (value == TickOrder) return;
            if (value is < -MostTickOrder or > MostTickOrder)
                throw new ArgumentOutOfRangeException(nameof(value), value, "A tick order is from -1000 to 1000.");
            (Extras ??= new()).Order = (short)value;
            Reorder();
        }
    }

    /// <summary>Seconds between calls of <see cref="Tick"/>, which is given the time since the last. Zero is every tick.</summary>
    [Property(Category = "Ticking", Min = 0)]
    public float TickInterval
    {
        get => Extras?.Interval ?? 0;
        set
        {
            if (value == TickInterval) return;
            (Extras ??= new()).Interval = value;
            UpdateTicking();
            Reorder();
        }
    }

    /// <summary>Whether <see cref="Tick"/> also runs while the world is paused, with unscaled time.</summary>
    [Property(Category = "Ticking")]
    public bool TickWhenPaused
    {
        get => Extras?.WhenPaused ?? false;
        set
        {
            if (value == TickWhenPaused) return;
            (Extras ??= new()).WhenPaused = value;
            UpdateTicking();
            Reorder();
        }
    }

    internal bool IsDestroyed => (ObjectFlags & ObjectFlags.PendingDestroy) != 0;

    /// <summary>Itself for an actor, its actor for a component.</summary>
    internal Actor? HoldingActor => this as Actor ?? Outer as Actor;

    internal World? WorldIfAny { get => _world; set => _world = value; }

    [NotSaved] internal Stages Stages { get; private set; }

    [NotSaved] internal Extras? Extras { get; set; }

    /// <summary>The number of the lane that holds it, or 0.</summary>
    [NotSaved] internal ushort TickLane { get; set; }

    [NotSaved] internal int TickIndex { get; set; }

    internal virtual bool WantsToRun => true;

    /// <summary>Makes it tick after <paramref name="other"/> from now on, whenever the two are in the same tick group.</summary>
    /// <exception cref="InvalidOperationException"><paramref name="other"/> already ticks after this.</exception>
    public void TickAfter(Behaviour other)
    {
        ArgumentNullException.ThrowIfNull(other);
        _world?.Thread.RefuseParallel();
        if (TickLinks.Link(this, other)) Reorder();
    }

    /// <summary>Calls <paramref name="action"/> once, after so many seconds of game time, unless this is destroyed first.</summary>
    public ScheduledTask After(float seconds, Action action) => World.Scheduler.StartTimer(this, seconds, repeats: false, action);

    /// <summary>Calls <paramref name="action"/> every so many seconds of game time, until it is cancelled or this is destroyed.</summary>
    public ScheduledTask Every(float seconds, Action action) => World.Scheduler.StartTimer(this, seconds, repeats: true, action);

    /// <summary>
    /// Runs <paramref name="routine"/> up to its first <c>yield</c> now, and the rest over time, until this is destroyed. It may yield
    /// null for the next tick, a <see cref="Wait"/>, another routine, or a <see cref="ScheduledTask"/>.
    /// </summary>
    public ScheduledTask StartCoroutine(IEnumerator routine) => World.Scheduler.StartCoroutine(this, routine);

    internal void RunTick(float deltaTime) => Tick(deltaTime);

    /// <summary>Runs a hook. An exception is reported and stops this object's ticking; the game goes on.</summary>
    internal void Run(Hook hook, EndReason reason = default)
    {
        try
        {
            switch (hook)
            {
                case Hook.PostInitProperties: PostInitProperties(); break;
                case Hook.OnEnable: OnEnable(); break;
                case Hook.BeginPlay: BeginPlay(); break;
                case Hook.EndPlay: EndPlay(reason); break;
                case Hook.OnDisable: OnDisable(); break;
                case Hook.OnLoaded: OnLoaded(); break;
                default: OnReloaded(); break;
            }
        }
        // With no memory left for child actors, going on would only fail again, slowly, for each of the rest.
        catch (Exception exception) when (!(exception is OutOfMemoryException && this is ChildActor))
        {
            World.Log.Fault(this, hook.ToString(), exception);
        }
    }

    internal void Reach(Stages stage) => Stages |= stage;

    /// <summary>From here on queries find it.</summary>
    internal void List()
    {
        if (IsDestroyed || Has(Stages.Entered)) return;
        Stages |= Stages.Entered;
        _world!.Rosters.Add(this);
    }

    internal void Enter()
    {
        List();
        UpdateEnabled();
    }

    internal void Begin()
    {
        if (IsDestroyed || Has(Stages.Begun)) return;
        DeclareTickOrder();
        Stages |= Stages.Begun;
        // Listed first, so that it ticks before whatever its BeginPlay spawns.
        UpdateTicking();
        if (Extras?.Links is not null) Reorder();
        Run(Hook.BeginPlay);
        if (Extras?.Links is not null) _world!.Ticks.BringUpFollowers(this);
    }

    /// <summary>Leaves the world. The caller has already marked it as destroyed.</summary>
    internal void End(EndReason reason)
    {
        if (Has(Stages.Ended)) return;
        Stages |= Stages.Ended;
        if (Has(Stages.Entered)) _world!.Rosters.Remove(this);
        UpdateTicking();
        if (Has(Stages.Begun)) Run(Hook.EndPlay, reason);
        UpdateEnabled();
        Extras?.CancelTasks();
    }

    internal void SetFaulted(bool faulted)
    {
        Stages = faulted ? Stages | Stages.Faulted : Stages & ~Stages.Faulted;
        UpdateTicking();
    }

    internal bool Has(Stages stage) => (Stages & stage) != 0;

    /// <summary>For a built-in class, what it must have back after a load and its fields do not hold. Null is nothing.</summary>
    internal virtual object? SaveState() => null;

    /// <summary>Takes the place of a built-in class's <c>OnEnable</c> and <c>BeginPlay</c> after a load.</summary>
    /// <param name="state">What <see cref="SaveState"/> gave. It may come from a stranger's file, and so be of any class.</param>
    internal virtual void Resume(object? state)
    {
    }

    /// <summary>Stands in the world as one that has begun play, with no hook run. It ticks from <see cref="UpdateTicking"/> on.</summary>
    internal void Reenter()
    {
        List();
        Stages |= Stages.Initialized | Stages.Beginning | Stages.Begun | (WantsToRun ? Stages.Enabled : 0);
    }

    /// <summary>Makes a new object one that has been destroyed, for what a save still refers to.</summary>
    internal virtual void MarkEnded(World world) => (ObjectFlags, Stages, _world) = (ObjectFlags.PendingDestroy, Stages.Ended, world);

    /// <summary>For a service, whose saved fields have been copied from a stand-in.</summary>
    internal void TakeTickingFrom(Behaviour standIn)
    {
        var turn = _world!.Ticks.TurnOf(this);
        (Extras = standIn.Extras ?? new()).Turn = turn;
        SetFaulted(false);
    }

    internal void UpdateTicking()
    {
        if (!Has(Stages.Begun) || (!Class.Ticks && TickLane == 0)) return;
        var ticks = Class.Ticks && !_tickDisabled && WantsToRun && !IsDestroyed && !Has(Stages.Faulted);
        _world!.Ticks.Place(this, ticks);
    }

    internal Delegate? HandlersOf(RareEvent name) => Extras?.HandlersOf(name);

    /// <summary>For a built-in class's calls of <see cref="TickAfter"/>, which a subclass cannot lose by not calling its base.</summary>
    private protected virtual void DeclareTickOrder()
    {
    }

    private protected void UpdateEnabled()
    {
        var enabled = Has(Stages.Entered) && !Has(Stages.Ended) && WantsToRun;
        if (enabled == Has(Stages.Enabled)) return;
        _world!.Thread.RefuseParallel();
        Stages ^= Stages.Enabled;
        Run(enabled ? Hook.OnEnable : Hook.OnDisable);
    }

    /// <summary>
    /// Runs on entering the world, before any <see cref="BeginPlay"/>, and whenever a component is enabled again. Call the base.
    /// </summary>
    protected virtual void OnEnable()
    {
    }

    /// <summary>Runs once, when the actor is complete and every actor of its level exists.</summary>
    protected virtual void BeginPlay()
    {
    }

    /// <summary>
    /// Runs every tick, from the one after <see cref="BeginPlay"/>. A class that does not override it costs nothing per tick.
    /// </summary>
    /// <param name="deltaTime">Seconds of game time.</param>
    protected virtual void Tick(float deltaTime)
    {
    }

    /// <summary>Runs once, on leaving the world, if <see cref="BeginPlay"/> ran.</summary>
    protected virtual void EndPlay(EndReason reason)
    {
    }

    /// <summary>Runs after <see cref="EndPlay"/>, and whenever a component is disabled. Call the base.</summary>
    protected virtual void OnDisable()
    {
    }

    /// <summary>Runs after a live edit has swapped this object's code. Restart its coroutines here.</summary>
    protected virtual void OnReloaded()
    {
    }

    /// <summary>
    /// Runs after a load, when every object has its saved state. No other hook has run on an actor or component that the save has made, so
    /// set up what is marked <see cref="NotSavedAttribute"/> here.
    /// </summary>
    protected virtual void OnLoaded()
    {
    }

    private void Reorder()
    {
        if (Has(Stages.Begun) && !IsDestroyed) _world!.Ticks.Reorder(this);
    }
}
