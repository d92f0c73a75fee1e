namespace Galley;

/// <summary>The parts of a tick that systems join. The tick groups of actors and components run between them.</summary>
public enum TickStage
{
    /// <summary>First, when time has advanced.</summary>
    Start,

    /// <summary>Before the tick group BeforePhysics. Input handlers run at order 0, and menus at 100.</summary>
    Input,

    /// <summary>Between the tick groups BeforePhysics and AfterPhysics. Physics runs at order 0.</summary>
    Simulation,

    /// <summary>After the tick group Late. Sounds advance at order 0.</summary>
    End,
}

/// <summary>Takes the steps of a <see cref="WorldSystem"/>.</summary>
public sealed class TickSchedule
{
    private readonly SystemList _systems;
    private readonly WorldSystem _owner;

    internal TickSchedule(SystemList systems, WorldSystem owner) => (_systems, _owner) = (systems, owner);

    /// <summary>Runs <paramref name="step"/> in every tick in which the system itself would tick.</summary>
    /// <param name="stage">The part of the tick.</param>
    /// <param name="step">What to call.</param>
    /// <param name="order">Lower runs first. Among equals Galley's own steps come first, then systems in the order that they
    /// started.</param>
    public void Add(TickStage stage, Action step, int order = 0)
    {
        ArgumentNullException.ThrowIfNull(step);
        if (stage is < TickStage.Start or > TickStage.End)
            throw new ArgumentOutOfRangeException(nameof(stage), stage, "There is no such stage.");
        _systems.AddStep(stage, new(_owner, step, order));
    }
}
