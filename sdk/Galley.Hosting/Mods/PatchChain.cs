using Galley.Packages;

namespace Galley.Hosting;

/// <summary>Each patch names the build that it starts from, so their order is found and need not be given.</summary>
internal static class PatchChain
{
    /// <summary>The patches that follow on from a game, in order.</summary>
    /// <exception cref="GalleyException">One of them is for another build.</exception>
    public static List<Build> Order(Build game, IEnumerable<Build> patches)
    {
        var (left, chain) = (patches.ToList(), new List<Build>());
        for (var current = game.Manifest.Identity; left.Find(patch => patch.Manifest.Patches?.From == current) is { } next;)
        {
            if (next.Platform?.Runtime is { } needed && game.Platform?.Runtime is { } runtime && needed != runtime)
                throw new GalleyException($"{next.Folder} is a patch for the {needed} game, and this one is for {runtime}.");
            left.Remove(next);
            chain.Add(next);
            current = next.Manifest.Patches!.Value.To;
        }
        // Patches that led up to this very build are left over from before an update, and have nothing to add.
        for (var current = game.Manifest.Identity; left.Find(patch => patch.Manifest.Patches?.To == current) is { } spent;)
        {
            left.Remove(spent);
            current = spent.Manifest.Patches!.Value.From;
        }
        if (left is not [var stray, ..]) return chain;
        throw new GalleyException(chain.Find(patch => patch.Manifest.Patches?.From == stray.Manifest.Patches?.From) is { } rival
            ? $"{rival.Folder} and {stray.Folder} are patches for the same build, so only one can be applied. Remove the older."
            : $"{stray.Folder} is a patch for another build of {stray.Manifest.Game}, and cannot be applied to this one. "
                + "If it follows an earlier patch, add that too.");
    }

    /// <summary>The plugins that a game has after its patches.</summary>
    public static List<PluginFiles> PluginsOf(IEnumerable<Build> builds)
    {
        var plugins = new OrderedDictionary<string, PluginFiles>();
        foreach (var build in builds)
        {
            foreach (var name in build.Manifest.Removed) plugins.Remove(name);
            foreach (var plugin in build.Manifest.Plugins) plugins[plugin.Name] = plugin;
        }
        return [.. plugins.Values];
    }

    /// <summary>Those plugins, each in the last build that brings it.</summary>
    public static List<PluginSource> SourcesOf(IReadOnlyList<Build> builds) => PluginsOf(builds).ConvertAll(plugin =>
        PluginSource.In([.. builds.Reverse().SkipWhile(build => !build.Manifest.Plugins.Contains(plugin)).Reverse()], plugin));
}
