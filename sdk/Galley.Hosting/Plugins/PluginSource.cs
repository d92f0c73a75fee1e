using Galley.Packages;

namespace Galley.Hosting;

/// <summary>A plugin on disk. After a patch, its files may be in the folders of several builds.</summary>
/// <param name="Name">Its assembly's name.</param>
/// <param name="Parts">Its main assembly first, then everything that it brings.</param>
internal sealed record PluginSource(string Name, IReadOnlyList<PluginPart> Parts)
{
    public string Path => Parts[0].Path;

    /// <summary>The full path of each part.</summary>
    public IEnumerable<string> Files => Parts.Select(part => part.Path);

    /// <summary>A plugin whose files are all in or under the folder of the first.</summary>
    public static PluginSource Beside(string name, IReadOnlyList<string> files)
    {
        var folder = System.IO.Path.GetDirectoryName(files[0])!;
        return new(name, [.. files.Select(file => new PluginPart(System.IO.Path.GetRelativePath(folder, file).Replace('\\', '/'), file))]);
    }

    /// <summary>A plugin of the last of <paramref name="builds"/>, with the files that it inherits from the others.</summary>
    /// <exception cref="GalleyException">One of its files is missing.</exception>
    public static PluginSource In(IReadOnlyList<Build> builds, PluginFiles plugin)
    {
        var parts = new List<PluginPart>();
        foreach (var file in plugin.Files)
        {
            var (holder, held) = file.IsInherited ? FindInherited(builds, plugin, file) : (builds[^1], file);
            if (holder.Holds(held) || parts.Count == 0) parts.Add(new(plugin.NameOf(file), holder.PathOf(held)));
        }
        return new(plugin.Name, parts);
    }

    private static (Build, BuildFile) FindInherited(IReadOnlyList<Build> builds, PluginFiles plugin, BuildFile file)
    {
        foreach (var build in builds.Reverse())
            foreach (var earlier in build.Manifest.Plugins.Where(earlier => earlier.Name == plugin.Name))
                if (earlier.FindTwin(plugin, file) is { IsInherited: false } twin) return (build, twin);
        throw GalleyException.Damaged(builds[^1].Folder, $"it needs {plugin.NameOf(file)} of {plugin.Name} from an earlier build");
    }
}

/// <summary>One file of a plugin.</summary>
/// <param name="Name">Its path from the main assembly's folder as the plugin was built, with forward slashes.</param>
/// <param name="Path">Where it is now.</param>
internal sealed record PluginPart(string Name, string Path);
