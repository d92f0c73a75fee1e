using Galley.Cooker.Diagnostics;
using Galley.Cooker.Project;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>Opens the mods that a project's <c>needs</c> names, and those that they need in turn.</summary>
/// <param name="project">The mod's project.</param>
/// <param name="finder">Where its mods may be.</param>
/// <param name="game">The name of its game.</param>
internal sealed class NeededMods(GameProject project, ModFinder finder, string game)
{
    private readonly List<Build> _opened = [];

    /// <summary>The mods in the order that the game mounts them, or null after errors.</summary>
    public List<Build>? Open(List<Diagnostic> diagnostics)
    {
        var before = diagnostics.Count;
        foreach (var (index, name) in project.File.Needs.Index())
        {
            try
            {
                Add(name, [project.File.Name]);
            }
            catch (Exception exception) when (GalleyException.IsExpected(exception))
            {
                diagnostics.Add(Diagnostic.Error(Code.Mod, project.Settings.PlaceOf("needs", index), exception.Message));
            }
        }
        if (diagnostics.Count == before) return ModOrder.Sort(_opened.OrderBy(mod => mod.Folder, StringComparer.Ordinal));
        _opened.ForEach(mod => mod.Dispose());
        return null;
    }

    private void Add(string name, List<string> chain)
    {
        if (chain.Contains(name))
            throw new GalleyException(
                $"Mods need each other in a circle: {string.Join(" -> ", [.. chain.SkipWhile(link => link != name), name])}.");
        if (_opened.Exists(mod => mod.Manifest.Name == name)) return;
        var mod = Build.Open(finder.Find(name) ?? throw new GalleyException(Missing(name, chain)));
        _opened.Add(mod);
        if (mod.Manifest.Game != game) throw new GalleyException($"The mod {name} is for the game '{mod.Manifest.Game}', not '{game}'.");
        foreach (var needed in mod.Manifest.Needs) Add(needed, [.. chain, name]);
    }

    private string Missing(string name, List<string> chain)
    {
        var who = chain.Count > 1 ? $", which {chain[^1]} needs" : "";
        var installed = project.Folder.Show(finder.InstalledFolder);
        return $"There is no mod named '{name}'{who}.{Suggestion.For(name, finder.InstalledNames())} "
            + $"Copy its build into {installed}, or cook it in a folder of that name beside this project.";
    }
}
