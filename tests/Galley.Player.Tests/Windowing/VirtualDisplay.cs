using System.Diagnostics;

namespace Galley.Player.Tests.Windowing;

/// <summary>An X server of the test's own. It picks a free number itself, so tests can run side by side.</summary>
internal sealed class VirtualDisplay : IDisposable
{
    private readonly Stack<Process> _running = [];

    public VirtualDisplay(params string[] options)
    {
        string[] arguments = ["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "640x480x24", .. options];
        var server = Start(Needs.Program("Xvfb"), arguments);
        Name = ":" + (server.StandardOutput.ReadLine() ?? throw new InvalidOperationException("Xvfb did not start."));
    }

    public string Name { get; }

    public PlayerRun Play(ScratchProject project, string arguments) => PlayerRun.Of(project, arguments, ("DISPLAY", Name));

    /// <summary>Starts a program that lasts until the display goes.</summary>
    public Process Start(string program, string[] arguments)
    {
        var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DISPLAY"] = Name },
        })!;
        process.BeginErrorReadLine();
        _running.Push(process);
        return process;
    }

    /// <summary>Runs one of X's tools to its end, and gives its output.</summary>
    public string Run(string tool, string arguments) => Start(Needs.Program(tool), arguments.Split(' ')).StandardOutput.ReadToEnd();

    public void Dispose()
    {
        foreach (var process in _running)
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }
    }
}
