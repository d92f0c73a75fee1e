namespace Galley.Benchmarks.Workloads;

internal static class PlayerStart
{
    public static void Run(Bench bench)
    {
        using var game = new ScratchFolder();
        foreach (var part in (string[])["cook.yaml", "content-src", "plugins", "Directory.Build.props", "Directory.Packages.props"])
            game.CopyIn(Repository.PathOf(part), part);
        Bench.Run(game.Root, bench.Tool, "cook", "--json");
        game.CopyIn(game.PathOf("build"), "small");
        for (var group = 0; group < 100; group++) Sources.WriteHundred(game, group, "Marker: {class: SceneComponent}");
        Bench.Run(game.Root, bench.Tool, "cook", "--json");

        var times = Bench.Medians(31, () => Start("small"), () => Start("build"), bench.RunEmpty);
        bench.Table.Within("Player start to first tick and exit, HelloSphere, headless", times[0], "An empty program", times[2], atMost: 3);
        bench.Table.Within("The same with 10,000 more assets", times[1], "Without them", times[0], atMost: 1.1);

        double Start(string build) =>
            Bench.Run(game.Root, bench.Player, build, "--headless", "--ticks", "1", "--level", "/Game/HelloSphere/HelloSphere.level");
    }
}
