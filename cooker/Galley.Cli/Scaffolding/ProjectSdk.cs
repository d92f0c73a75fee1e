using Galley.Cooker.Diagnostics;
using Galley.Cooker.Pipeline;
using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cli.Scaffolding;

/// <summary>
/// A project's own copy of the SDK, which lets it build in an IDE and on any machine with no feed and no path of this one.
/// </summary>
internal static class ProjectSdk
{
    public const string FolderName = "galley-sdk";

    public static bool IsIn(GameProject project) => File.Exists(project.Folder.PathOf($"{FolderName}/Plugin.props"));

    /// <summary>Writes this tool's SDK and, for a mod, the plugins of its game and of the mods that it needs.</summary>
    public static void Write(GameProject project)
    {
        var folder = project.Folder.PathOf(FolderName);
        Template.Write(folder, Template.Render("sdk", []).Concat(PortableFiles.Sdk));
        var errors = new List<Diagnostic>();
        using var game = BaseGame.Open(project, errors) ?? throw new GalleyException(errors[0].ToString()) { IsLocated = true };
        var assemblies = game.Plugins.Select(plugin => plugin.Path);
        Template.Write(folder, assemblies.Select(file => ($"game/{Path.GetFileName(file)}", PatientFile.ReadAllBytes(file))));
    }
}
