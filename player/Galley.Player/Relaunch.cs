using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Galley.Hosting;

namespace Galley.Player;

/// <summary>Runs this program again with the same arguments.</summary>
internal static class Relaunch
{
    /// <summary>The exit code of the new process, or null where none can be started.</summary>
    public static int? Run(string[] arguments, IReadOnlyDictionary<string, string?> variables)
    {
        if (Environment.ProcessPath is not { } program) return null;
        if (Path.GetFileNameWithoutExtension(program) == "dotnet") arguments = [Environment.GetCommandLineArgs()[0], .. arguments];
        var start = new ProcessStartInfo(program, arguments);
        foreach (var (name, value) in variables)
        {
            if (value is null) start.Environment.Remove(name);
            else start.Environment[name] = value;
        }
        PluginCopies.DeleteAll();
        if (OperatingSystem.IsWindows()) return RunAsChild(start);
        // The process keeps its id, so whoever started it can still signal it. This returns only if it fails.
        _ = Execute(program, [program, .. arguments, null], [.. start.Environment.Select(pair => $"{pair.Key}={pair.Value}"), null]);
        return null;
    }

    private static int? RunAsChild(ProcessStartInfo start)
    {
        try
        {
            // Ctrl+C reaches both processes, and it is the child that decides when to stop.
            using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
            using var child = Process.Start(start)!;
            child.WaitForExit();
            return child.ExitCode;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    [DllImport("libc", EntryPoint = "execve", CharSet = CharSet.Ansi, BestFitMapping = false)]
    private static extern int Execute(string program, string?[] arguments, string?[] environment);
}
