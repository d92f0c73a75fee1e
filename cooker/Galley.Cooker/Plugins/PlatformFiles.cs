using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Plugins;

/// <summary>Tells which of a build's plugin files one runtime has no use for.</summary>
internal static class PlatformFiles
{
    /// <summary>The paths of the files that are under another runtime's folder, or are another system's native libraries.</summary>
    public static HashSet<string> ForOthersThan(string runtime, Build build) =>
    [
        .. build.Manifest.Plugins
            .SelectMany(plugin => plugin.Files.Skip(1).Where(file => !Fits(runtime, build, plugin.NameOf(file), file)))
            .Select(file => file.Path),
    ];

    /// <summary>Whether a plugin has native libraries, and every one of them is left out.</summary>
    public static bool LacksNatives(PluginFiles plugin, Build build, Platform platform)
    {
        var natives = plugin.Files.Skip(1).Where(file => PluginFileSet.IsNative(build.PathOf(file))).ToList();
        return natives.Count > 0 && natives.TrueForAll(file => platform.LeftOut.Contains(file.Path));
    }

    private static bool Fits(string runtime, Build build, string name, BuildFile file)
    {
        if (Runtimes.FolderOf(name) is not null) return Runtimes.Rank(name, runtime) is not null;
        if (!build.Holds(file)) return false;
        return PluginFileSet.SystemOf(build.PathOf(file)) is not { } system || system == Runtimes.SystemOf(runtime);
    }
}
