using Galley.Cli.Scaffolding;
using Galley.Cooker.Icons;
using Galley.Cooker.Project;

namespace Galley.Cli.Shipping;

/// <summary>Makes the two parts of a shipped player. They are apart so that a new version or icon does not compile it all again.</summary>
internal static class PlayerPublisher
{
    /// <returns>A folder with <c>runtime/</c>, which is the same for every game, and .NET's own <c>notices/</c>.</returns>
    public static string MakeRuntime(ScratchBuild build) => build.Make(
        "player",
        "The first time, this downloads that platform's .NET runtime.",
        [.. Template.Render("launcher", []), .. PortableFiles.Player.Select(file => ($"lib/{file.Path}", file.Bytes))]);

    /// <returns>The path of the program, which has the game's name, version and icon in it on Windows.</returns>
    public static string MakeProgram(ScratchBuild build, ShippedLayout layout, GameProject project, GameVersion version)
    {
        // Only Windows keeps these in the program, so elsewhere one program serves every version.
        var (title, shown) = layout.IsWindows ? (project.File.Name, version) : ("", new("0", new(0, 0, 0, 0)));
        var files = Template.Render("program", new()
        {
            ["File"] = layout.IsWindows ? layout.Name : "program",
            ["Launcher"] = layout.LauncherFromProgram,
            ["Title"] = string.Concat(title.Select(letter => $"\\u{(int)letter:x4}")),
            ["Numbers"] = shown.Numbers.ToString(),
            ["Version"] = shown.Text,
        }).ToList();
        if (layout.IsWindows && GameIcon.Render(project, IconFiles.WindowsSides) is { Count: > 0 } icon)
            files.Add(("Icon.ico", IconFiles.Ico(icon)));
        return Path.Combine(build.Make("program", "", files), "program");
    }
}
