using Galley.Packages;

namespace Galley.Hosting;

internal static class BuildFolder
{
    /// <summary>Where a shipped game keeps its build, beside the program.</summary>
    public const string Shipped = "game-data";

    /// <summary>Where a macOS app keeps what other systems have beside the program.</summary>
    public const string InApp = "Contents/Resources";

    /// <summary>The build that a user means by a folder: itself, a shipped game's, or a project's default output.</summary>
    public static string Find(string folder)
    {
        foreach (var candidate in (string[])[folder, Path.Combine(folder, Shipped), Path.Combine(folder, "build")])
            if (IsBuild(candidate)) return candidate;
        return FindInApp(folder) ?? folder;
    }

    /// <summary>The build of a shipped folder or of a macOS app, or null for any other folder.</summary>
    public static string? FindShipped(string folder) =>
        Path.Combine(folder, Shipped) is var beside && IsBuild(beside) ? beside : FindInApp(folder);

    /// <summary>A build inside a build, as copying <c>build/</c> to a folder that already exists leaves it, or null.</summary>
    public static string? FindHidden(string folder) =>
        Path.Combine(folder, "build") is var inner && IsBuild(inner) && IsBuild(folder) ? inner : null;

    public static bool IsBuild(string folder) => File.Exists(Path.Combine(folder, Manifest.FileName));

    public static bool IsShipped(string build) =>
        PathNames.AreSame(Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(build))), Shipped);

    /// <summary>The <c>mods</c> folder beside a build: next to a shipped game's program or app, or in a project's folder.</summary>
    public static string ModsBeside(string folder)
    {
        var parent = Path.GetFullPath(Path.Combine(Find(folder), ".."));
        // Adding a file to an app would break its signature.
        var isInApp = parent.Replace('\\', '/').EndsWith($".app/{InApp}", StringComparison.Ordinal);
        return Path.GetFullPath(isInApp ? "../../../mods" : "mods", parent);
    }

    /// <summary>The installed mods and patches, in the order of their names.</summary>
    public static string[] ModsIn(string? modsFolder)
    {
        if (!Directory.Exists(modsFolder)) return [];
        // Version control and macOS's archives leave folders of their own there.
        var installed = Array.FindAll(Directory.GetDirectories(modsFolder), mod => Path.GetFileName(mod) is not (['.', ..] or "__MACOSX"));
        Array.Sort(installed, StringComparer.Ordinal);
        return installed;
    }

    private static string? FindInApp(string folder) => !Directory.Exists(folder) ? null : Directory.GetDirectories(folder, "*.app")
        .Order(StringComparer.Ordinal)
        .Prepend(folder)
        .Select(app => Path.Combine([app, .. InApp.Split('/'), Shipped]))
        .FirstOrDefault(IsBuild);
}
