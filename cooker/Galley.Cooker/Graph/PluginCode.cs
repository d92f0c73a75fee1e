using System.Collections.Concurrent;
using System.Reflection;
using Galley.Cooker.Files;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>Hashes all the code that a plugin can run by itself: its files, its libraries and the plugins that it uses.</summary>
internal sealed class PluginCode(IEnumerable<PluginSource> plugins, ClassCatalog classes, FileHashes hashes)
{
    private readonly ConcurrentDictionary<string, Digest> _known = [];

    private ILookup<string, Assembly> Loaded => field ??= classes.PluginTypes.Select(type => type.Assembly).Distinct().ToLookup(NameOf);

    public static string NameOf(Assembly assembly) => assembly.GetName().Name ?? "";

    public Digest Of(string plugin) => _known.GetOrAdd(plugin, _ => Digest.Of(string.Join(' ', WithAllUsed(plugin).SelectMany(HashesOf))));

    /// <summary>The plugin's name, then those of the plugins that it refers to, however indirectly.</summary>
    public List<string> WithAllUsed(string plugin)
    {
        List<string> names = [plugin];
        for (var next = 0; next < names.Count; next++)
        {
            var used = Loaded[names[next]].SelectMany(assembly => assembly.GetReferencedAssemblies()).Select(other => other.Name ?? "");
            names.AddRange([.. used.Where(name => Loaded.Contains(name) || plugins.Any(source => source.Name == name)).Except(names)]);
        }
        return names;
    }

    // Classes of this process that count as a plugin's have no files.
    private IEnumerable<string> HashesOf(string name) => plugins.FirstOrDefault(source => source.Name == name) is { } plugin
        ? plugin.Files.Select(file => hashes.Of(file).ToString())
        : Loaded[name].Select(assembly => assembly.ManifestModule.ModuleVersionId.ToString());
}
