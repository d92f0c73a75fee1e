using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Cooker.Project;
using Galley.Hosting;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Plugins;

/// <summary>The project's plugins, loaded as the player will load them, so that YAML is typed against the real classes.</summary>
/// <param name="isLive">Whether the process goes on to cook again, and must unload the plugins that change.</param>
/// <param name="previous">The last cook's, whose unchanged plugins are shared, so that their code stays compiled.</param>
internal sealed class LoadedPlugins(bool isLive, LoadedPlugins? previous) : IDisposable
{
    private readonly PluginSet _set = new(isLive ? PluginLoading.Collectible : PluginLoading.FromCopies);
    private PluginSet? _previous = previous?._set;

    /// <summary>Every class that content may name, the game's too for a mod.</summary>
    public ClassCatalog Classes { get; private set; } = new([]);

    /// <summary>The classes that this project ships.</summary>
    public List<Type> OwnTypes { get; } = [];

    public ImporterTable Importers { get; } = new();

    /// <summary>Whether all were loaded.</summary>
    public bool Load(
        IReadOnlyList<PluginSource> game,
        IReadOnlyList<BuiltPlugin> plugins,
        IReadOnlyList<Type> extraTypes,
        FileHashes hashes,
        List<Diagnostic> diagnostics)
    {
        _set.Load(game, _previous);
        var inherited = _set.Types.Count;
        if (!TryLoad([.. plugins.Where(plugin => plugin.Entry.Ships)], diagnostics)) return false;
        _set.Adopt(extraTypes);
        Classes = new(_set.Types);
        OwnTypes.AddRange(_set.Types.Skip(inherited).Intersect(Classes.PluginTypes));
        if (!TryLoad([.. plugins.Where(plugin => !plugin.Entry.Ships)], diagnostics)) return false;
        _previous = null;

        foreach (var importer in ImporterTable.Create<AssetImporter>(extraTypes))
            Importers.Add(importer, importer.GetType().Module.ModuleVersionId.ToString());
        return plugins.All(plugin => AddImporters(plugin, hashes, diagnostics)) && CheckNames(plugins, diagnostics);
    }

    public void Dispose() => _set.Dispose();

    private bool TryLoad(List<BuiltPlugin> plugins, List<Diagnostic> diagnostics)
    {
        try
        {
            _set.Load(plugins.ConvertAll(plugin => plugin.Source), _previous);
            return true;
        }
        catch (GalleyException error)
        {
            var culprit = plugins.Find(plugin => error.Message.StartsWith(plugin.Source.Path, StringComparison.Ordinal)) ?? plugins[0];
            var message = error.Message.Replace(culprit.Source.Path, Path.GetFileName(culprit.Source.Path));
            diagnostics.Add(Diagnostic.Error(Code.PluginLoad, culprit.Entry.At, message));
            return false;
        }
    }

    private bool AddImporters(BuiltPlugin plugin, FileHashes hashes, List<Diagnostic> diagnostics)
    {
        var context = _set.Contexts.Single(loaded => loaded.Name == plugin.Source.Name);
        try
        {
            foreach (var importer in ImporterTable.Create<AssetImporter>(context.Main.GetTypes()))
            {
                // Its libraries, and the plugins that it uses, are its code too.
                var files = context.WithDependencies().SelectMany(used => used.Source.Files);
                var lacksCultures = !Cultures.HaveData
                    && context.WithDependencies().Any(used => used.Source.Traits.HasFlag(PluginTraits.UsesCultures));
                Importers.Add(importer, string.Join(' ', files.Select(hashes.Of)) + (lacksCultures ? " without culture data" : ""));
                if (plugin.Entry.Ships)
                    diagnostics.Add(Diagnostic.Warning(Code.ImporterInGame, plugin.Entry.At,
                        $"{importer.GetType().Name} ships with the game. Move it to a project under 'importers'."));
            }
            return true;
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            diagnostics.Add(Diagnostic.Error(Code.PluginThrew, plugin.Entry.At,
                $"An importer could not be created. {SourceSite.Describe(exception)}"));
            return false;
        }
    }

    // Packages name a class by its full name alone.
    private bool CheckNames(IReadOnlyList<BuiltPlugin> plugins, List<Diagnostic> diagnostics)
    {
        var clashes = OwnTypes.Where(type => Classes.Find(type.FullName!) != type && ClassInfo.Of(type).Properties.Count > 0).ToList();
        foreach (var type in clashes)
        {
            var (first, second) = (Classes.Find(type.FullName!)!.Assembly.GetName().Name, type.Assembly.GetName().Name);
            diagnostics.Add(Diagnostic.Error(
                Code.AmbiguousClass, plugins.First(plugin => plugin.Source.Name == second).Entry.At,
                $"{type.FullName} is ambiguous: {first} and {second} both have it. Put one in a namespace."));
        }
        return clashes.Count == 0;
    }
}
