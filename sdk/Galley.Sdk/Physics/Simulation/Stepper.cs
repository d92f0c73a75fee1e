namespace Galley;

/// <summary>Takes the solver through a tick, and moves the components to where their bodies have gone.</summary>
internal sealed class Stepper(Jitter2.World solver, Backstop backstop)
{
    // The solver is made for steps of 1/60 s at most. Past eight of those in a tick it takes longer ones, so as not to stall.
    private const float StepsPerSecond = 60;
    private const int MostSteps = 8;

    // Of a step. It keeps a tick that rounding has made a hair too long from being split.
    private const float Slack = 0.01f;

    private readonly List<Body> _dynamic = [];
    private readonly List<KinematicDrive> _driven = [];
    private readonly List<(int Depth, int Order, Body Body)> _nested = [];
    private readonly List<Actor> _fallen = [];

    /// <summary>Seconds in each of the solver's steps.</summary>
    public float StepTime { get; private set; } = 1 / StepsPerSecond;

    /// <summary>Set while the simulation moves components, which is then no news to it.</summary>
    public bool IsWritingBack { get; private set; }

    public void AddDynamic(Body body)
    {
        if (!body.IsListed) _dynamic.Add(body);
        body.IsListed = true;
    }

    public void AddDriven(KinematicDrive drive) => _driven.Add(drive);

    public void Step(float deltaTime, float killHeight)
    {
        var steps = Math.Clamp((int)MathF.Ceiling((deltaTime * StepsPerSecond) - Slack), 1, MostSteps);
        var retune = StepTime != deltaTime / steps;
        StepTime = deltaTime / steps;
        _dynamic.RemoveAll(static body =>
        {
            body.IsListed = body.IsDynamic;
            return !body.IsListed;
        });
        foreach (var body in _dynamic) body.BeforeStep(retune);
        foreach (var drive in _driven) drive.Start(deltaTime);
        for (var i = 0; i < steps; i++) StepSolver();
        _driven.RemoveAll(static drive => !drive.Finish());
        WriteBack(killHeight);
    }

    public void DestroyFallen()
    {
        foreach (var actor in _fallen) actor.Destroy();
        _fallen.Clear();
    }

    private void StepSolver()
    {
        foreach (var body in _dynamic) body.RememberPose();
        // One thread: Jitter's pool is shared by the process, and worlds must not wait for each other.
        solver.Step(StepTime, multiThread: false);
        foreach (var body in _dynamic)
            if (body.IsAwake) backstop.Check(body, StepTime);
    }

    private void WriteBack(float killHeight)
    {
        IsWritingBack = true;
        foreach (var body in _dynamic)
        {
            var depth = 0;
            for (var above = body.Driven.Parent; above is not null; above = above.Parent) depth++;
            if (depth > 0) _nested.Add((depth, _nested.Count, body));
            else if (body.IsAwake) body.WriteBack();
            if (body.IsAwake && !(body.Height >= killHeight)) _fallen.Add(body.Owner.Actor);
        }
        // Moving a parent drags its children along, so they are put right afterwards, asleep or not.
        _nested.Sort(static (a, b) => (a.Depth, a.Order).CompareTo((b.Depth, b.Order)));
        foreach (var (_, _, body) in _nested) body.WriteBack();
        _nested.Clear();
        IsWritingBack = false;
    }
}
