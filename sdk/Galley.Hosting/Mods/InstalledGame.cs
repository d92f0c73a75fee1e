using Galley.Packages;

namespace Galley.Hosting;

/// <summary>A game as its players have it: a shipped folder stands for its build with the patches in its <c>mods</c>.</summary>
internal static class InstalledGame
{
    /// <summary>The game and then its patches, in the order of their chain.</summary>
    /// <param name="folder">A build, a project or a shipped game.</param>
    /// <param name="except">A patch's folder to leave out.</param>
    /// <exception cref="GalleyException">It is not a game, or a patch does not fit.</exception>
    public static Mounts Open(string folder, string? except = null)
    {
        List<Build> opened = [], mounted = [];
        try
        {
            opened.Add(Build.Open(BuildFolder.Find(folder)));
            if (opened[0].Manifest.Kind != BuildKind.Game) throw new GalleyException($"{folder} is a mod or a patch, not a whole game.");
            opened.AddRange(PatchesOf(folder).Where(patch => !PathNames.AreSame(patch, except)).Select(Build.Open));
            mounted = [opened[0], .. PatchChain.Order(opened[0], opened.Skip(1))];
            return new(mounted);
        }
        finally
        {
            foreach (var unused in opened.Except(mounted)) unused.Dispose();
        }
    }

    /// <summary>The same options for a mod in its game, with the game's patches and only the other mods that it needs.</summary>
    public static GameOptions WithMod(GameOptions options, string mod, ModFinder finder) =>
        options with { Mods = [.. PatchesOf(finder.Game), mod, .. options.Mods], ModsFolder = null, ModFinder = finder };

    /// <summary>The folders of a shipped game's mods and patches. Any other build has none.</summary>
    public static IEnumerable<string> OverlaysOf(string folder) =>
        BuildFolder.FindShipped(folder) is not null
            ? BuildFolder.ModsIn(BuildFolder.ModsBeside(folder)).Select(BuildFolder.Find)
            : [];

    public static IEnumerable<string> PatchesOf(string folder) =>
        OverlaysOf(folder).Where(overlay => BuildFolder.IsBuild(overlay) && Manifest.Read(overlay).Kind == BuildKind.Patch);
}
