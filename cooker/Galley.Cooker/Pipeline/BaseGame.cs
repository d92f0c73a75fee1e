using Galley.Cooker.Diagnostics;
using Galley.Cooker.Project;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>
/// The cooked game, with its patches and the mods that are needed, that a mod project is built against. For any other project it is empty.
/// </summary>
internal sealed class BaseGame(IReadOnlyList<Build> game, IReadOnlyList<Build> mods) : IDisposable
{
    public Mounts Mounts { get; } = new([.. game, .. mods]);

    /// <summary>The game's manifest, or its last patch's.</summary>
    public Manifest? Manifest { get; } = game is [.., var last] ? last.Manifest : null;

    public List<PluginSource> Plugins { get; } =
        [.. PatchChain.SourcesOf(game), .. mods.SelectMany(mod => mod.Manifest.Plugins.Select(plugin => PluginSource.In([mod], plugin)))];

    /// <summary>The game, or null after an error.</summary>
    public static BaseGame? Open(GameProject project, List<Diagnostic> diagnostics)
    {
        if (project.ModFinder is not { } finder) return new([], []);
        List<Build> opened = [];
        try
        {
            var game = InstalledGame.Open(finder.Game).Builds;
            opened.AddRange(game);
            if (new NeededMods(project, finder, game[^1].Manifest.Name).Open(diagnostics) is { } mods)
            {
                opened.AddRange(mods);
                return new(game, mods);
            }
        }
        catch (GalleyException error)
        {
            diagnostics.Add(Diagnostic.Error(Code.Mod, project.Settings.PlaceOf("modOf"), error.Message));
        }
        opened.ForEach(build => build.Dispose());
        return null;
    }

    /// <summary>The paths that change when the game or a needed mod is replaced, or the game gains or loses a patch.</summary>
    public static IEnumerable<string> PathsToWatch(GameProject project)
    {
        if (project.ModFinder is not { } finder) return [];
        return InstalledGame.OverlaysOf(finder.Game).Prepend(BuildFolder.Find(finder.Game))
            .Union(finder.WithTheirNeeds(project.File.Needs).SelectMany(finder.PlacesOf))
            .Select(build => Path.Combine(build, Manifest.FileName))
            .Append(finder.InstalledFolder);
    }

    /// <summary>The settings that the game has with a project's own, which for a mod are added to those of its game.</summary>
    public MapValue SettingsWith(MapValue own) => Manifest is null
        ? own
        : mods.Select(mod => mod.Manifest.Settings).Append(own).Aggregate(Manifest.Settings, GameSettings.WithMod);

    public void Dispose() => Mounts.Dispose();
}
