using System.Text.RegularExpressions;

namespace Galley.Cooker.Converting;

/// <summary>Finds Blender: by its variable, else on PATH, else where its installers put it.</summary>
internal static partial class BlenderInstall
{
    public const string Variable = "GALLEY_BLENDER";

    /// <summary>What the variable says, or null where it is not set.</summary>
    public static string? Chosen => Environment.GetEnvironmentVariable(Variable)?.Trim('"') is { Length: > 0 } path ? path : null;

    public static string? Find()
    {
        if (Chosen is not { } chosen)
            return ProgramSearch.Find("blender", "") ?? UsualPlaces().Select(ProgramIn).FirstOrDefault(File.Exists);
        return ProgramSearch.Find(Directory.Exists(chosen) ? ProgramIn(chosen) : chosen, Environment.CurrentDirectory);
    }

    /// <summary>The folders within <paramref name="parent"/> that hold a Blender, the newest first.</summary>
    public static IEnumerable<string> VersionsIn(string parent) => !Directory.Exists(parent)
        ? []
        : Directory.GetDirectories(parent, "blender*", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
            .OrderByDescending(
                folder => Version.TryParse(VersionNumber().Match(Path.GetFileName(folder)).Value, out var version) ? version : null);

    private static string ProgramIn(string place)
    {
        if (!Directory.Exists(place)) return place;
        var isApp = Path.TrimEndingDirectorySeparator(place).EndsWith(".app", StringComparison.Ordinal);
        return Path.Combine(place, isApp ? "Contents/MacOS/Blender" : OperatingSystem.IsWindows() ? "blender.exe" : "blender");
    }

    private static IEnumerable<string> UsualPlaces()
    {
        const string Steam = "Steam/steamapps/common/Blender", Flatpak = "flatpak/exports/bin/org.blender.Blender";
        var (home, data) = (FolderOf(Environment.SpecialFolder.UserProfile), FolderOf(Environment.SpecialFolder.LocalApplicationData));
        if (OperatingSystem.IsWindows())
        {
            var installed = VersionsIn(Path.Combine(FolderOf(Environment.SpecialFolder.ProgramFiles), "Blender Foundation"));
            return [.. installed, Path.Combine(FolderOf(Environment.SpecialFolder.ProgramFilesX86), Steam)];
        }
        if (OperatingSystem.IsMacOS())
            return [.. VersionsIn("/Applications"), .. VersionsIn($"{home}/Applications"), $"{data}/{Steam}/Blender.app"];
        return
        [
            "/usr/bin/blender", "/snap/bin/blender", $"/var/lib/{Flatpak}", $"{data}/{Flatpak}",
            .. VersionsIn("/opt"), .. VersionsIn(home), $"{data}/{Steam}",
        ];
    }

    private static string FolderOf(Environment.SpecialFolder folder) => Environment.GetFolderPath(folder);

    [GeneratedRegex(@"\d+\.\d+(\.\d+)?")]
    private static partial Regex VersionNumber();
}
