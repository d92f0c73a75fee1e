using System.Text.Json.Nodes;

namespace Galley.Cli.Tests;

/// <summary>Runs the real programs, with no display.</summary>
internal static class Tool
{
    public static ProgramRun Start(this ScratchFolder project, params string[] arguments) =>
        ProgramRun.Start("Galley.Cli", project.Root, arguments, ("DISPLAY", null), ("WAYLAND_DISPLAY", null));

    public static ProgramRun Galley(this ScratchFolder project, params string[] arguments) => project.Start(arguments).Wait();

    public static ProgramRun Player(this ScratchFolder project, params string[] arguments) =>
        ProgramRun.Start("galley-player", project.Root, arguments, ("DISPLAY", null));

    public static JsonNode ReadJson(this ScratchFolder project, string file) =>
        JsonNode.Parse(File.ReadAllText(project.PathOf(file)))!;
}
