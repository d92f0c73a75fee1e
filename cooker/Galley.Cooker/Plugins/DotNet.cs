using System.ComponentModel;
using System.Diagnostics;
using Galley.Packages;

namespace Galley.Cooker.Plugins;

/// <summary>Runs the .NET SDK. Arguments go as a list, never through a shell.</summary>
internal static class DotNet
{
    public static (int ExitCode, string Output) Run(
        string folder, IEnumerable<string> arguments, Dictionary<string, string> environment, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(FindProgram(), arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
        };
        // A cook started by 'dotnet run' or 'dotnet test' would otherwise hand that build's state to this one.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList())
            start.Environment.Remove(name);
        foreach (var (name, value) in environment) start.Environment[name] = value;
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["DOTNET_NOLOGO"] = "1";
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.StandardOutputEncoding = start.StandardErrorEncoding = System.Text.Encoding.UTF8;
        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
            var errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
            var output = process.StandardOutput.ReadToEnd() + errors.GetAwaiter().GetResult();
            process.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            return (process.ExitCode, output.Replace("\r\n", "\n"));
        }
        catch (Win32Exception exception)
        {
            throw new GalleyException(
                "This needs the .NET 10 SDK, and 'dotnet' could not be started. Install it, or put it on PATH.", exception);
        }
    }

    /// <summary>Text that MSBuild will take as it is.</summary>
    public static string Escape(string text) =>
        string.Concat(text.Select(letter => "%$@;'*?".Contains(letter) ? $"%{(int)letter:X2}" : letter.ToString()));

    // The runtime is at <root>/shared/Microsoft.NETCore.App/<version>.
    private static string FindProgram()
    {
        var program = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
        var beside = Path.GetFullPath(Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "../../..", program));
        return File.Exists(beside) ? beside : "dotnet";
    }
}
