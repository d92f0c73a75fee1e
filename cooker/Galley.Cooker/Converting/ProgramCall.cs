using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Galley.Cooker.Converting;

/// <summary>A run of another program, within a time limit. Arguments go as a list, never through a shell.</summary>
internal sealed record ProgramCall(string Program, IReadOnlyList<string> Arguments, string Folder)
{
    private const int LinesKept = 4, LongestLine = 4096;

    // A process that the program left running can hold its output open for good.
    private static readonly TimeSpan LongestWaitForOutput = TimeSpan.FromSeconds(2);

    /// <summary>
    /// Sees each line of standard output, and can write to standard input. It gives true for a line that was meant for it. Without it,
    /// standard input is closed.
    /// </summary>
    public Func<string, TextWriter, bool>? Listen { get; init; }

    /// <summary>Variables to set, or with null to remove.</summary>
    public Dictionary<string, string?> Variables { get; init; } = [];

    /// <summary>Runs the program.</summary>
    /// <returns>What went wrong, as in "ended with code 1", or null; and the last lines that the program wrote.</returns>
    public (string? Failure, string LastLines) Run(TimeSpan limit, CancellationToken cancellation)
    {
        using var process = new Process { StartInfo = Describe() };
        try
        {
            process.Start();
        }
        catch (Win32Exception exception)
        {
            return ($"could not be started ({new Win32Exception(exception.NativeErrorCode).Message})", "");
        }
        if (Listen is null) process.StandardInput.Close();
        Queue<string> output = [], errors = [];
        Task[] readers =
        [
            ReadLines(process.StandardOutput, output, line => Listen?.Invoke(line, process.StandardInput) == true),
            ReadLines(process.StandardError, errors, _ => false),
        ];
        using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        var ended = process.WaitForExit(limit);
        if (!ended) process.Kill(entireProcessTree: true);
        cancellation.ThrowIfCancellationRequested();
        var hasReadAll = Task.WhenAny(Task.WhenAll(readers)).Wait(LongestWaitForOutput, cancellation);
        if (ended && hasReadAll) Task.WhenAll(readers).GetAwaiter().GetResult();
        var said = Join(errors) is { Length: > 0 } complaint ? complaint : Join(output);
        if (!ended) return (FormattableString.Invariant($"was stopped after {limit.TotalSeconds} seconds ('convertTimeout')"), said);
        return (process.ExitCode == 0 ? null : $"ended with code {process.ExitCode}", said);
    }

    private static string Join(Queue<string> lines)
    {
        lock (lines) return string.Join(" ", lines);
    }

    private static Task ReadLines(StreamReader stream, Queue<string> kept, Func<string, bool> take) => Task.Factory.StartNew(() =>
    {
        var line = new StringBuilder();
        for (var letter = 0; letter >= 0;)
        {
            if ((letter = stream.Read()) is not (< 0 or '\n' or '\r'))
            {
                if (line.Length < LongestLine) line.Append((char)letter);
                continue;
            }
            var text = line.ToString().Trim();
            line.Clear();
            if (text.Length == 0 || take(text)) continue;
            lock (kept)
            {
                kept.Enqueue(text);
                if (kept.Count > LinesKept) kept.Dequeue();
            }
        }
    }, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private ProcessStartInfo Describe()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var start = new ProcessStartInfo(Program, Arguments)
        {
            WorkingDirectory = Folder,
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
            StandardErrorEncoding = utf8,
        };
        foreach (var (name, value) in Variables) start.Environment[name] = value;
        return start;
    }
}
