namespace Galley;

/// <summary>Takes the solver through a tick, and moves the components to where their bodies have gone.</summary>
internal sealed class Stepper(Jitter2.World solver, StandIns standIns, Backstop backstop)
{
    /// <summary>Seconds in a tick, until there has been one.</summary>
    public const float UsualTime = 1 / StepsPerSecond;

    // The solver is made for steps of 1/60 s at most. Past eight of those in a tick it takes longer ones, so as not to stall.
    private const float StepsPerSecond = 60;
    private const int MostSteps = 8;

    // Of a step. It keeps a tick that rounding has made a hair too long from being split.
    private const float Slack = 0.01f;

    private readonly List<SimulatedBody> _bodies = [];
    private readonly List<(int Depth, int Order, SimulatedBody Body)> _nested = [];
    private readonly List<Actor> _fallen = [];

    /// <summary>Raised before each of the solver's steps.</summary>
    public event Action? Stepping;

    /// <summary>Raised after each of the solver's steps.</summary>
    public event Action? Stepped;

    /// <summary>Counts the ticks that physics has finished. A paused game has none.</summary>
    public long Ticks { get; private set; }

    /// <summary>Seconds in the latest of them.</summary>
    public float TickTime { get; private set; } = UsualTime;

    /// <summary>Seconds in each of the solver's steps.</summary>
    public float StepTime { get; private set; } = UsualTime;

    /// <summary>Set while the simulation moves components, which is then no news to it.</summary>
    public bool IsWritingBack { get; private set; }

    /// <summary>In the order that they are written back, with those that have been removed since the last step.</summary>
    public IReadOnlyList<SimulatedBody> Bodies => _bodies;

    public void Add(SimulatedBody body) => _bodies.Add(body);

    /// <summary>Goes on from a save, with enough ticks behind it for the moves that the save holds.</summary>
    public void Resume(float tickTime) => (Ticks, TickTime, StepTime) = (ColliderLink.LongAgo, tickTime, tickTime / StepsIn(tickTime));

    public void Step(float deltaTime, float killHeight)
    {
        var steps = StepsIn(deltaTime);
        var retune = StepTime != deltaTime / steps;
        (TickTime, StepTime) = (deltaTime, deltaTime / steps);
        _bodies.RemoveAll(static body => body.IsRemoved);
        standIns.Retire(Ticks);
        standIns.Supply();
        foreach (var body in _bodies) body.BeforeTick(retune);
        // Even an empty step costs the solver as much as moving ten characters.
        for (var i = 0; i < steps && _bodies.Count + standIns.All.Count > 0; i++) StepSolver(done: (float)i / steps);
        foreach (var standIn in standIns.All) standIn.Arrive();
        WriteBack(killHeight);
        Ticks++;
    }

    public void DestroyFallen()
    {
        foreach (var actor in _fallen) actor.Destroy();
        _fallen.Clear();
    }

    private static int StepsIn(float time) => Math.Clamp((int)MathF.Ceiling((time * StepsPerSecond) - Slack), 1, MostSteps);

    private void StepSolver(float done)
    {
        foreach (var body in _bodies) body.BeforeStep();
        standIns.Supply();
        foreach (var standIn in standIns.All) standIn.Drive(done, TickTime);
        Stepping?.Invoke();
        // One thread: Jitter's pool is shared by the process, and worlds must not wait for each other.
        solver.Step(StepTime, multiThread: false);
        foreach (var body in _bodies)
        {
            if (body.IsAwake) backstop.Check(body, done, StepTime / TickTime);
            body.AfterStep();
        }
        Stepped?.Invoke();
    }

    private void WriteBack(float killHeight)
    {
        IsWritingBack = true;
        foreach (var body in _bodies)
        {
            var depth = 0;
            for (var above = body.Driven.Parent; above is not null; above = above.Parent) depth++;
            if (depth > 0) _nested.Add((depth, _nested.Count, body));
            else if (body.HasMoved) body.WriteBack();
            if (body.IsAwake && !(body.Rigid.Data.Position.Y >= killHeight)) _fallen.Add(body.Owner.Actor);
        }
        // Moving a parent drags its children along, so they are put right afterwards, asleep or not.
        _nested.Sort(static (a, b) => (a.Depth, a.Order).CompareTo((b.Depth, b.Order)));
        foreach (var (_, _, body) in _nested) body.WriteBack();
        _nested.Clear();
        IsWritingBack = false;
    }
}
