using Galley.Packages;

namespace Galley.Hosting;

/// <summary>
/// Finds the mods that a mod's project needs: among those installed in its game, or else in a folder of that name beside the project.
/// </summary>
/// <param name="Game">The folder that the project's <c>modOf</c> names.</param>
/// <param name="Project">The project's own folder.</param>
internal sealed record ModFinder(string Game, string Project)
{
    public string InstalledFolder => BuildFolder.ModsBeside(Game);

    /// <summary>The builds that may be the mod with this name, best first. They need not exist.</summary>
    public IEnumerable<string> PlacesOf(string name)
    {
        var installed = BuildFolder.ModsIn(InstalledFolder).Reverse().Select(BuildFolder.Find);
        if (name.AsSpan().ContainsAny('/', '\\', '\0')) return installed;
        var neighbour = Path.GetFullPath(Path.Combine(Project, "..", name));
        return installed.Append(neighbour).Append(Path.Combine(neighbour, "build"));
    }

    /// <summary>The folder of the mod with this name, or null.</summary>
    public string? Find(string name) => PlacesOf(name).FirstOrDefault(folder => ReadMod(folder)?.Name == name);

    public IEnumerable<string> InstalledNames() =>
        BuildFolder.ModsIn(InstalledFolder).Select(folder => ReadMod(BuildFolder.Find(folder))?.Name).OfType<string>();

    /// <summary>These names, and the names that their mods need at any remove.</summary>
    public List<string> WithTheirNeeds(IEnumerable<string> needs)
    {
        var names = needs.Distinct().ToList();
        for (var next = 0; next < names.Count; next++)
            if (Find(names[next]) is { } folder) names.AddRange([.. ReadMod(folder)?.Needs.Except(names) ?? []]);
        return names;
    }

    private static Manifest? ReadMod(string folder)
    {
        try
        {
            return BuildFolder.IsBuild(folder) && Manifest.Read(folder) is { Kind: BuildKind.Mod } manifest ? manifest : null;
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            // Someone else's damaged mod must not stop this one's cook.
            return null;
        }
    }
}
