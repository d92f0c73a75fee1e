using Galley.Cooker.Project;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cli.Scaffolding;

/// <summary>
/// A project's own copy of the SDK, which lets it build in an IDE and on any machine with no feed and no path of this one.
/// </summary>
internal static class ProjectSdk
{
    public const string FolderName = "galley-sdk";

    public static bool IsIn(GameProject project) => File.Exists(project.Folder.PathOf($"{FolderName}/Plugin.props"));

    /// <summary>Writes this tool's SDK and, for a mod, the game's plugins.</summary>
    public static void Write(GameProject project)
    {
        var folder = project.Folder.PathOf(FolderName);
        Template.Write(folder, Template.Render("sdk", []).Concat(PortableFiles.Sdk));
        if (project.BaseGame is null) return;
        using var game = InstalledGame.Open(project.BaseGame);
        var assemblies = PatchChain.SourcesOf(game.Builds).Select(plugin => plugin.Path);
        Template.Write(folder, assemblies.Select(file => ($"game/{Path.GetFileName(file)}", PatientFile.ReadAllBytes(file))));
    }
}
