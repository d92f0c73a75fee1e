using Galley.Benchmarks;
using Galley.Benchmarks.Workloads;

// Each workload runs Galley and its peers side by side, and adds rows to one table.
var workloads = new Dictionary<string, Action<Bench>>
{
    ["cold"] = ColdCook.Run,
    ["incremental"] = IncrementalCook.Run,
    ["scaling"] = CookScaling.Run,
    ["start"] = PlayerStart.Run,
    ["spawn"] = Simulation.Spawn,
    ["names"] = Simulation.Names,
    ["tick"] = Simulation.Tick,
    ["particles"] = Simulation.Particles,
    ["boxes"] = Boxes.Run,
    ["walkers"] = Crowds.Walkers,
    ["triggers"] = Crowds.Triggers,
    ["churn"] = Crowds.Churn,
    ["saves"] = Saving.Run,
    ["reload"] = LiveEdit.Run,
};
if (args.Except(workloads.Keys).Any())
{
    Console.Error.WriteLine($"Give any of these, or nothing for all: {string.Join(' ', workloads.Keys)}");
    return 2;
}
using var bench = new Bench();
foreach (var (name, run) in workloads.Where(workload => args.Length == 0 || args.Contains(workload.Key)))
{
    Console.Error.WriteLine($"Running {name}");
    run(bench);
}
Console.WriteLine(bench.Table);
return 0;
