using System.Diagnostics;

namespace Galley.Benchmarks;

/// <summary>What the workloads share: the tool as users install it, an empty program for a floor, and ways to time them.</summary>
internal sealed class Bench : ScratchFolder
{
    public ResultTable Table { get; } = new();

    /// <summary>The precompiled <c>galley</c>. GALLEY_TOOL may name one that is already built.</summary>
    public string Tool =>
        field ??= Environment.GetEnvironmentVariable("GALLEY_TOOL") ?? Publish(Repository.PathOf("cooker/Galley.Cli"), "Galley.Cli");

    public string Player => Path.Combine(Path.GetDirectoryName(Tool)!, "galley-player" + Path.GetExtension(Tool).Replace(".Cli", ""));

    public string EmptyProgram => field ??= MakeEmptyProgram();

    public static double Median(IEnumerable<double> samples) =>
        samples.Order().ToList() is var sorted ? (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2 : 0;

    public static double Seconds(Action work)
    {
        var started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    /// <summary>The median of each, taken in turns so that a change in the machine's speed falls on all alike.</summary>
    public static double[] Medians(int rounds, params Func<double>[] samplers)
    {
        var samples = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(samplers, sample => sample())).ToList();
        return [.. samplers.Select((_, index) => Median(samples.Select(round => round[index])))];
    }

    /// <summary>Runs a program to its end, and gives how long it took.</summary>
    public static double Run(string folder, params string[] command) => Seconds(() =>
    {
        using var run = new ProgramRun(folder, command);
        run.Exits(0);
    });

    public static string? FindProgram(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    public double RunEmpty() => Run(Root, EmptyProgram);

    private string MakeEmptyProgram()
    {
        WriteFile("empty/Program.cs", "return;");
        WriteFile("empty/Empty.csproj", """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
            </Project>
            """);
        return Publish(PathOf("empty"), "Empty");
    }

    private string Publish(string project, string program)
    {
        // The tool is precompiled only where the runtime is named.
        var runtime = System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier;
        Run(Root, "dotnet", "publish", project, "-c", "Release", "-r", runtime, "--no-self-contained", "-o", PathOf(program));
        return PathOf($"{program}/{program}{(OperatingSystem.IsWindows() ? ".exe" : "")}");
    }
}
