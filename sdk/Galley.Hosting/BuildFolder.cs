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
            if (File.Exists(Path.Combine(candidate, Manifest.FileName))) return candidate;
        return folder;
    }

    /// <summary>The <c>mods</c> folder beside a build: next to a shipped game's program, or in a project's folder.</summary>
    public static string ModsBeside(string folder) => Path.GetFullPath(Path.Combine(Find(folder), "..", "mods"));
}
