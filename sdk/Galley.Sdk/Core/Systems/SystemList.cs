namespace Galley;

/// <summary>
/// A world's systems and their steps. Plugins' systems start with the other services. Galley's own start when they are first asked for,
/// so that a game pays only for what it uses, and they stay out of queries and dumps.
/// </summary>
internal sealed class SystemList(World world)
{
    private readonly List<WorldSystem> _builtIn = [];
    private readonly Stage[] _stages = [new(), new(), new(), new()];

    public IReadOnlyList<WorldSystem> BuiltIn => _builtIn;

    public static Type? FindBuiltIn(string name) =>
        name.All(char.IsAsciiLetter) && typeof(World).Assembly.GetType($"Galley.{name}") is { IsAbstract: false } type
        && type.IsSubclassOf(typeof(WorldSystem)) ? type : null;

    /// <summary>One of Galley's own systems, if it has started.</summary>
    public T? Find<T>() where T : WorldSystem
    {
        foreach (var system in _builtIn)
            if (system is T match) return match;
        return null;
    }

    /// <summary>One of Galley's own systems, which starts now if this is its first use.</summary>
    public T Require<T>() where T : WorldSystem, new()
    {
        // A parallel tick may be the first to read input.
        lock (_builtIn) return Find<T>() ?? Start(new T());
    }

    public void Require(Type type)
    {
        if (!_builtIn.Exists(system => system.GetType() == type)) Start((WorldSystem)Activator.CreateInstance(type)!);
    }

    /// <summary>Asks every system for its steps afresh.</summary>
    public void Reschedule()
    {
        ClearSteps();
        foreach (var system in All()) Schedule(system);
    }

    public void ClearSteps()
    {
        foreach (var stage in _stages) stage.Steps.Clear();
    }

    public void AddStep(TickStage stage, Step step) => _stages[(int)stage].Add(step);

    public void Run(TickStage name)
    {
        var stage = _stages[(int)name];
        for (stage.Next = 0; stage.Next < stage.Steps.Count;)
        {
            var (owner, action, _) = stage.Steps[stage.Next++];
            if (!owner.TickEnabled || owner.IsDestroyed || owner.Has(Stages.Faulted) || !(world.IsRunning || owner.TickWhenPaused))
                continue;
            try
            {
                action();
            }
            catch (Exception exception) when (IsPlugins(owner))
            {
                world.Log.Fault(owner, $"The {name} step", exception);
            }
        }
    }

    public void Tell(SystemHook hook)
    {
        foreach (var system in All())
        {
            try
            {
                system.Run(hook);
            }
            catch (Exception exception) when (IsPlugins(system))
            {
                world.Log.Fault(system, hook.ToString(), exception);
            }
        }
    }

    public void StopBuiltIn()
    {
        for (var index = _builtIn.Count - 1; index >= 0; index--) _builtIn[index].End(EndReason.Quit);
    }

    // A game cannot go on without its input or physics, so a failure of Galley's own ends it with that error.
    private static bool IsPlugins(WorldSystem system) => !ClassCatalog.IsBuiltIn(system.GetType());

    private List<WorldSystem> All()
    {
        var all = new List<WorldSystem>(_builtIn);
        foreach (var service in world.Services.Running)
            if (service is WorldSystem system) all.Add(system);
        return all;
    }

    private T Start<T>(T system) where T : WorldSystem
    {
        (system.Outer, system.WorldIfAny) = (world, world);
        system.RunPostInitProperties();
        system.Reach(Stages.Begun);
        _builtIn.Add(system);
        Schedule(system);
        return system;
    }

    private void Schedule(WorldSystem system) =>
        world.Log.Guard(system, nameof(Schedule), new TickSchedule(this, system), static (owner, tick) => owner.RunSchedule(tick));

    internal sealed record Step(WorldSystem Owner, Action Action, int Order);

    private sealed class Stage
    {
        public List<Step> Steps { get; } = [];

        /// <summary>The index of the step that runs next, which stays right when a step starts another system.</summary>
        public int Next { get; set; }

        public void Add(Step step)
        {
            var index = Steps.Count;
            while (index > 0 && RunsBefore(step, Steps[index - 1])) index--;
            Steps.Insert(index, step);
            if (index < Next) Next++;
        }

        private static bool RunsBefore(Step step, Step other) =>
            step.Order == other.Order ? !IsPlugins(step.Owner) && IsPlugins(other.Owner) : step.Order < other.Order;
    }
}
