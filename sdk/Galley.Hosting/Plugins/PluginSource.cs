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

    public PluginTraits Traits { get; init; }

    /// <summary>Whether some of its files are in the folders of earlier builds.</summary>
    public bool IsSpread { get; private init; }

    /// <summary>Whether its author has rebuilt it in the build's folder, and may do so again while it runs.</summary>
    public bool WasReplaced { get; init; }

    /// <summary>The names of the DLLs that it brings for this system, apart from satellite assemblies.</summary>
    public List<string> Libraries
    {
        get
        {
            var names = new List<string>();
            foreach (var (name, _) in Parts.Skip(1))
            {
                if (!name.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) || Runtimes.Rank(name, Runtimes.Current) is null) continue;
                var stem = System.IO.Path.GetFileNameWithoutExtension(name);
                if (!stem.EndsWith(".resources", StringComparison.OrdinalIgnoreCase) && !names.Contains(stem)) names.Add(stem);
            }
            return names;
        }
    }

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
        return new(plugin.Name, parts) { Traits = plugin.Traits, IsSpread = plugin.Files.Any(file => file.IsInherited) };
    }

    public PluginPart? FindAssembly(string name, string? culture = null) =>
        FindBest(culture is { Length: > 0 } ? $"{culture}/{name}.dll" : $"{name}.dll", StringComparison.OrdinalIgnoreCase);

    /// <summary>The native library that a <c>DllImport</c> means by <paramref name="name"/>.</summary>
    public PluginPart? FindNative(string name)
    {
        var suffix = OperatingSystem.IsWindows() ? ".dll" : OperatingSystem.IsMacOS() ? ".dylib" : ".so";
        var comparison = PathNames.IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        string[] names = [name + suffix, $"lib{name}{suffix}", name, $"lib{name}"];
        return names.Select(file => FindBest(file, comparison)).FirstOrDefault(found => found is not null);
    }

    // Several files of one name are builds for different systems. They are chosen by name, since a patch may hold only some.
    private PluginPart? FindBest(string name, StringComparison comparison) => Parts
        .Where(part => part.Name.Equals(name, comparison) || part.Name.EndsWith("/" + name, comparison))
        .Where(part => Runtimes.Rank(part.Name, Runtimes.Current) is not null)
        .OrderBy(part => Runtimes.Rank(part.Name, Runtimes.Current)!.Value)
        .ThenBy(part => part.Name.Length)
        .FirstOrDefault();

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
