using Galley.Cooker.Diagnostics;
using Galley.Cooker.Project;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>The cooked game that a mod project is built against. For any other project it is empty.</summary>
internal sealed class BaseGame(Build? build) : IDisposable
{
    public Mounts Mounts { get; } = new(build is null ? [] : [build]);

    public Manifest? Manifest => build?.Manifest;

    public string? Folder => build?.Folder;

    public List<PluginSource> Plugins { get; } =
        build is null ? [] : [.. build.Manifest.Plugins.Select(plugin => PluginSource.In(build!, plugin))];

    /// <summary>The game, or null after an error.</summary>
    public static BaseGame? Open(GameProject project, List<Diagnostic> diagnostics)
    {
        if (project.BaseGame is null) return new(null);
        try
        {
            var folder = BuildFolder.Find(project.BaseGame);
            return Manifest.Read(folder).Kind == BuildKind.Game
                ? new(Build.Open(folder))
                : throw new GalleyException($"{folder} is a mod or a patch, not a game.");
        }
        catch (GalleyException error)
        {
            diagnostics.Add(Diagnostic.Error(Code.Mod, project.Settings.PlaceOf("modOf"), error.Message));
            return null;
        }
    }

    public void Dispose() => Mounts.Dispose();
}
