using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Xunit;

namespace Galley.TestKit;

/// <summary>A program started as a user would start it.</summary>
internal sealed class ProgramRun : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _errors = new();

    /// <param name="folder">Where it runs.</param>
    /// <param name="command">The program and its arguments.</param>
    /// <param name="environment">Variables to set, or to remove where null.</param>
    public ProgramRun(string folder, IReadOnlyList<string> command, params (string Name, string? Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList())
            start.Environment.Remove(name);
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        foreach (var (name, value) in environment) start.Environment[name] = value;
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => Append(_output, line.Data);
        _process.ErrorDataReceived += (_, line) => Append(_errors, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public string Output => Read(_output);

    public string Errors => Read(_errors);

    public int ExitCode => Wait()._process.ExitCode;

    public bool HasExited => _process.HasExited;

    public JsonNode Json => JsonNode.Parse(Wait().Output)!;

    /// <summary>Starts one of Galley's programs from beside the tests.</summary>
    public static ProgramRun Start(string assembly, string folder, string[] arguments, params (string Name, string? Value)[] environment) =>
        new(folder, ["dotnet", Path.Combine(AppContext.BaseDirectory, assembly + ".dll"), .. arguments], environment);

    public ProgramRun Wait()
    {
        Assert.True(_process.WaitForExit(Patience), $"The program did not end.\n{Output}{Errors}");
        _process.WaitForExit();
        return this;
    }

    /// <summary>Waits for the end, and checks the exit code and that no stack trace was shown.</summary>
    public ProgramRun Exits(int code)
    {
        Assert.True(ExitCode == code, $"Expected exit code {code}, and got {ExitCode}.\n{Output}{Errors}");
        Assert.DoesNotContain("   at ", Errors, StringComparison.Ordinal);
        return this;
    }

    /// <summary>Waits until the program has written <paramref name="text"/> so many times.</summary>
    public void WaitFor(string text, int times = 1)
    {
        for (var clock = Stopwatch.StartNew(); (Output + Errors).AsSpan().Count(text) < times; Thread.Sleep(1))
            Assert.True(
                clock.Elapsed < Patience / 4 && !(HasExited && (Wait().Output + Errors).AsSpan().Count(text) < times),
                $"The program never said '{text}'.\n{Output}{Errors}");
    }

    /// <summary>Sends a POSIX signal by name, such as TERM.</summary>
    public void Signal(string name)
    {
        using var kill = Process.Start("kill", [$"-{name}", $"{_process.Id}"]);
        kill.WaitForExit();
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        if (!_process.HasExited) _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text) text.Append(line is null ? "" : line + "\n");
    }

    private static string Read(StringBuilder text)
    {
        lock (text) return text.ToString();
    }
}
