using Jitter2;

namespace Galley;

/// <summary>
/// Takes over the islands that Jitter's iterations cannot hold: those with joints, tall stacks, and heavy bodies on light ones.
/// Each is solved before Jitter's turn, and the result replaces Jitter's. Raising Jitter's own substeps and iterations would make
/// every crate in the world pay, and still does not hold these.
/// </summary>
internal sealed class HardIslands
{
    private readonly Jitter2.World _world;
    private readonly IslandParts _island;
    private readonly IslandSolver _solver = new();

    /// <summary>Make it after what prepares contacts in <c>PreSubStep</c>, and before what reads them in <c>PostSubStep</c>.</summary>
    public HardIslands(Jitter2.World world)
    {
        (_world, _island) = (world, new(world.NullBody));
        world.PreSubStep += Solve;
        world.PostSubStep += _ => _island.Publish();
        world.PostStep += _ => _island.EndStep();
        world.PostStep += _ => Forces.Clear();
    }

    public TickForces Forces { get; } = new();

    private void Solve(TimeStep step)
    {
        foreach (var island in _world.Islands.Active)
        {
            if (SolvePlanner.IsPlainlyEasy(island, _world.Gravity, step.StepDt)) continue;
            _island.Gather(island);
            if (SolvePlanner.Plan(_island, _world.Gravity, step.StepDt) is not { } plan) continue;
            foreach (var body in _island.Bodies) Forces.Spread(body.Rigid);
            _solver.Solve(_island, plan, step.StepDt);
            _island.Keep();
        }
    }
}
