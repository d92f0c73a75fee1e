using Galley.Packages;

namespace Galley.Hosting;

/// <summary>A plugin on disk.</summary>
/// <param name="Name">Its assembly's name.</param>
/// <param name="Files">Full paths: its main assembly first, then everything that it brings.</param>
internal sealed record PluginSource(string Name, IReadOnlyList<string> Files)
{
    public string Path => Files[0];

    public static PluginSource In(Build build, PluginFiles plugin) => new(plugin.Name, [.. plugin.Files.Select(build.PathOf)]);
}
