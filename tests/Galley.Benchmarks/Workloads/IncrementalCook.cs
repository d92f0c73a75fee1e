namespace Galley.Benchmarks.Workloads;

internal static class IncrementalCook
{
    public static void Run(Bench bench)
    {
        using var project = Sources.SmallAssets(10_000);
        var edits = 0;
        Cook();
        Cook();
        var unchanged = Bench.Medians(15, Cook, bench.RunEmpty);
        bench.Table.Within(
            "Cook with nothing changed, 10,000 assets and a plugin", unchanged[0], "An empty program", unchanged[1], atMost: 6);
        var edited = Bench.Medians(15, EditAndCook, bench.RunEmpty);
        bench.Table.Within("The same with one archetype edited", edited[0], "An empty program", edited[1], atMost: 10);

        double Cook() => Bench.Run(project.Root, bench.Tool, "cook", "--json");

        double EditAndCook()
        {
            var path = project.PathOf("content-src/G7/A7.actor.yaml");
            File.WriteAllLines(path,
                [.. File.ReadAllLines(path).Where(line => !line.StartsWith("lifeSpan", StringComparison.Ordinal)), $"lifeSpan: {++edits}"]);
            return Cook();
        }
    }
}
