using System.Globalization;

namespace Galley.Benchmarks.Peers;

internal static class Godot
{
    /// <summary>The median seconds that Godot 3 takes for a workload of bench.gd, or null where it is not installed.</summary>
    public static double? Run(string workload)
    {
        if (Bench.FindProgram("godot3-server") is not { } godot) return null;
        using var project = new ScratchFolder();
        using var script = new StreamReader(typeof(Godot).Assembly.GetManifestResourceStream("bench.gd")!);
        project.WriteFile("bench.gd", script.ReadToEnd());
        project.WriteFile("project.godot", "config_version=4\n[memory]\nlimits/message_queue/max_size_kb=65536\n");
        using var run =
            new ProgramRun(project.Root, [godot, "--path", ".", "--fixed-fps", "60", "--script", "bench.gd"], ("WORKLOAD", workload));
        var samples = run.Wait().Output.Split('\n').Where(line => line.StartsWith("microseconds ", StringComparison.Ordinal)).ToList();
        return samples.Count > 0
            ? Bench.Median(samples.Select(line => double.Parse(line.Split(' ')[1], CultureInfo.InvariantCulture) / 1e6))
            : throw new InvalidOperationException($"Godot gave no result.\n{run.Output}{run.Errors}");
    }
}
