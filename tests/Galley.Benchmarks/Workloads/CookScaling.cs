using System.Diagnostics;

namespace Galley.Benchmarks.Workloads;

internal static class CookScaling
{
    public static void Run(Bench bench)
    {
        var steps = ((int[])[1_000, 10_000, 100_000]).Select(count => (Count: count, Cost: Measure(bench, count))).ToList();
        foreach (var (small, large) in steps.Zip(steps.Skip(1)))
        {
            bench.Table.Within(
                $"Cold cook of {large.Count:N0} small assets", large.Cost.Seconds, $"{small.Count:N0}", small.Cost.Seconds, atMost: 12);
            var growth = large.Cost.Megabytes / small.Cost.Megabytes;
            bench.Table.Add("Its peak memory", $"{large.Cost.Megabytes:0} MB", $"{small.Count:N0}: {small.Cost.Megabytes:0} MB",
                $"{growth:0.00}×", $"at most 12×{ResultTable.Verdict(growth <= 12)}");
        }
    }

    // The plugin is a finished DLL, since building it would add the same seconds to every step and so flatter the ratios.
    private static (double Seconds, double Megabytes) Measure(Bench bench, int count)
    {
        using var project = Sources.SmallAssets(count);
        project.Settings($"plugins: [{project.Dll("Game", Sources.Plugin)}]");
        var runs = Enumerable.Range(0, 3).Select(run => CookOnce(bench, project, run)).ToList();
        return (Bench.Median(runs.Select(run => run.Seconds)), Bench.Median(runs.Select(run => run.Megabytes)));
    }

    private static (double Seconds, double Megabytes) CookOnce(Bench bench, ScratchProject project, int run)
    {
        // Moved aside, since a file system that is still deleting is slow to create.
        foreach (var folder in ((string[])[".galley", "build"]).Select(project.PathOf).Where(Directory.Exists))
            Directory.Move(folder, $"{folder}-{run}");
        var (clock, peak) = (Stopwatch.StartNew(), 0L);
        using var cook = Process.Start(
            new ProcessStartInfo(bench.Tool, ["cook", "--json"]) { WorkingDirectory = project.Root, RedirectStandardOutput = true })!;
        do peak = Math.Max(peak, PeakOf(cook));
        while (!cook.WaitForExit(10));
        return cook.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peak / 1e6)
            : throw new InvalidOperationException(cook.StandardOutput.ReadToEnd());
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (Exception exception) when (exception is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It ended between two looks.
            return 0;
        }
    }
}
