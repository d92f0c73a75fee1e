using System.Diagnostics;

namespace Galley.Player.Tests.Windowing;

/// <summary>A finished run of the galley-player program.</summary>
internal sealed record PlayerRun(int ExitCode, string Output)
{
    public static PlayerRun Of(ScratchProject project, string arguments, params (string Name, string? Value)[] environment)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Session).Assembly.Location, project.BuildFolder, .. arguments.Split(' ')])
        {
            WorkingDirectory = project.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment) start.Environment[name] = value;
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(2))) process.Kill();
        process.WaitForExit();
        return new(process.ExitCode, output.Result + errors.Result);
    }

    /// <summary>What a running player has written to a file.</summary>
    public static string ReadSoFar(string path)
    {
        if (!File.Exists(path)) return "";
        using var reader = new StreamReader(File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadToEnd();
    }
}
