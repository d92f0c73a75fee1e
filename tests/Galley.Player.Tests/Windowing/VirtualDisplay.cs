using System.Diagnostics;

namespace Galley.Player.Tests.Windowing;

/// <summary>An X server of the test's own. It picks a free number itself, so tests can run side by side.</summary>
internal sealed class VirtualDisplay : IDisposable
{
    private readonly Process _server;

    public VirtualDisplay(params string[] options)
    {
        string[] arguments = ["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "640x480x24", .. options];
        _server = Process.Start(
            new ProcessStartInfo(Needs.Program("Xvfb"), arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        _server.BeginErrorReadLine();
        Name = ":" + (_server.StandardOutput.ReadLine() ?? throw new InvalidOperationException("Xvfb did not start."));
    }

    public string Name { get; }

    public PlayerRun Play(ScratchProject project, string arguments) => PlayerRun.Of(project, arguments, ("DISPLAY", Name));

    public void Dispose()
    {
        _server.Kill();
        _server.WaitForExit();
        _server.Dispose();
    }
}
