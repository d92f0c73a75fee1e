using Galley.Cooker.Diagnostics;
using Galley.Cooker.Project;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>The cooked game, with its patches, that a mod project is built against. For any other project it is empty.</summary>
internal sealed class BaseGame(Mounts mounts) : IDisposable
{
    public Mounts Mounts { get; } = mounts;

    /// <summary>The game's manifest, or its last patch's.</summary>
    public Manifest? Manifest => Mounts.Builds is [.., var last] ? last.Manifest : null;

    public List<PluginSource> Plugins { get; } = PatchChain.SourcesOf(mounts.Builds);

    /// <summary>The game, or null after an error.</summary>
    public static BaseGame? Open(GameProject project, List<Diagnostic> diagnostics)
    {
        try
        {
            return new(project.BaseGame is null ? new([]) : InstalledGame.Open(project.BaseGame));
        }
        catch (GalleyException error)
        {
            diagnostics.Add(Diagnostic.Error(Code.Mod, project.Settings.PlaceOf("modOf"), error.Message));
            return null;
        }
    }

    /// <summary>The paths that change when the game is replaced, or gains or loses a patch.</summary>
    public static IEnumerable<string> PathsToWatch(string folder) => InstalledGame.OverlaysOf(folder).Prepend(BuildFolder.Find(folder))
        .Select(build => Path.Combine(build, Manifest.FileName))
        .Append(BuildFolder.ModsBeside(folder));

    public void Dispose() => Mounts.Dispose();
}
