using System.Runtime.InteropServices;

namespace Galley.Hosting;

/// <summary>NuGet's runtime identifiers, such as <c>win-x64</c>, which name the folders under a plugin's <c>runtimes/</c>.</summary>
internal static class Runtimes
{
    public static string Current
    {
        get
        {
            var linux = RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal) ? "linux-musl" : "linux";
            var unix = OperatingSystem.IsMacOS() ? "osx" : linux;
            return $"{(OperatingSystem.IsWindows() ? "win" : unix)}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";
        }
    }

    /// <summary>The system of a runtime: <c>win</c>, <c>linux</c> or <c>osx</c>.</summary>
    public static string SystemOf(string runtime) => runtime.Split('-')[0];

    /// <summary>The runtime whose folder a plugin's file is in, or null for a file that is in none.</summary>
    public static string? FolderOf(string partName) => partName.Split('/') is ["runtimes", var runtime, _, ..] ? runtime : null;

    /// <summary>How well a plugin's file fits a runtime, 0 being best, or null where it is in the folder of another.</summary>
    public static int? Rank(string partName, string runtime)
    {
        var (system, processor) = (SystemOf(runtime), runtime[runtime.LastIndexOf('-')..]);
        string[] unix = system == "win" ? [] : ["unix" + processor, "unix"];
        string?[] fitting = [runtime, runtime[..^processor.Length], system + processor, system, .. unix, "any", null];
        return Array.IndexOf(fitting, FolderOf(partName)) is >= 0 and var rank ? rank : null;
    }
}
