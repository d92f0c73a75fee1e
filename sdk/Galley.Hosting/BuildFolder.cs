using Galley.Packages;

namespace Galley.Hosting;

internal static class BuildFolder
{
    /// <summary>Where a shipped game keeps its build, beside the program.</summary>
    public const string Shipped = "game-data";

    /// <summary>The build that a user means by a folder: itself, a shipped game's, or a project's default output.</summary>
    public static string Find(string folder)
    {
        foreach (var candidate in (string[])[folder, Path.Combine(folder, Shipped), Path.Combine(folder, "build")])
            if (IsBuild(candidate)) return candidate;
        return folder;
    }

    /// <summary>A build inside a build, as copying <c>build/</c> to a folder that already exists leaves it, or null.</summary>
    public static string? FindHidden(string folder) =>
        Path.Combine(folder, "build") is var inner && IsBuild(inner) && IsBuild(folder) ? inner : null;

    public static bool IsBuild(string folder) => File.Exists(Path.Combine(folder, Manifest.FileName));

    public static bool IsShipped(string build) => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(build))) == Shipped;

    /// <summary>The <c>mods</c> folder beside a build: next to a shipped game's program, or in a project's folder.</summary>
    public static string ModsBeside(string folder) => Path.GetFullPath(Path.Combine(Find(folder), "..", "mods"));

    /// <summary>The installed mods and patches, in the order of their names.</summary>
    public static string[] ModsIn(string? modsFolder)
    {
        if (!Directory.Exists(modsFolder)) return [];
        // Version control and macOS's archives leave folders of their own there.
        var installed = Array.FindAll(Directory.GetDirectories(modsFolder), mod => Path.GetFileName(mod) is not (['.', ..] or "__MACOSX"));
        Array.Sort(installed, StringComparer.Ordinal);
        return installed;
    }
}
