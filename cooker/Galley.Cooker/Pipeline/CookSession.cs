using Galley.Cooker.Binding;
using Galley.Cooker.Cache;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Cooker.Graph;
using Galley.Cooker.Output;
using Galley.Cooker.Plugins;
using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>One cook of one project, stage by stage. Each stage leaves what it found for the next, and for tools.</summary>
internal sealed class CookSession(CookOptions options, Listings listings) : IDisposable
{
    private readonly CookState _state = new(options.Project);
    private readonly Findings _findings = new();
    private readonly MapValue _settings = new();
    private BaseGame? _game;
    private PluginBuilder? _builder;
    private RemoteCache? _remote;
    private CookCache? _cache;
    private Mounts? _previous;
    private bool _written;

    public GameProject? Project { get; private set; }

    public List<BuiltPlugin> Built { get; private set; } = [];

    public LoadedPlugins Plugins { get; } = new(options.Warm?.Plugins);

    /// <summary>The classes and settings. Null if errors stopped the cook before the plugins were loaded.</summary>
    public GameContent? Content { get; private set; }

    /// <summary>Null if errors stopped the cook before any content was read.</summary>
    public CookGraph? Graph { get; private set; }

    public Reach? Reach { get; private set; }

    /// <summary>What cook.yaml and the plugins' settings refer to.</summary>
    public IReadOnlyList<Reference> SettingsReferences => _findings.References;

    /// <summary>What each plugin class refers to.</summary>
    public Dictionary<Type, Findings> ClassFindings { get; private set; } = [];

    /// <summary>Whether the same files would give the same report.</summary>
    public bool IsRepeatable => _remote?.Problem is null;

    private List<Diagnostic> Diagnostics => _findings.Diagnostics;

    private Shipment Shipment => field ??= new(Graph!, Reach!);

    private bool IsClean => !Diagnostics.Exists(diagnostic => diagnostic.IsError);

    /// <summary>Whether there were no errors.</summary>
    public bool Analyze() => ReadProject() && BuildPlugins() && LoadPlugins() && CookContent();

    public void WriteBuild()
    {
        var (plan, project) = (new BuildPlan(), Project!);
        Shipment.AddPackages(plan);
        foreach (var plugin in Built.Where(plugin => plugin.Entry.Ships)) plan.AddPlugin(plugin.Source, _state.Hashes.Of);
        var manifest = plan.ToManifest(project.File.Name, _game!.Manifest is null ? BuildKind.Game : BuildKind.Mod) with
        {
            Settings = _settings,
            Game = _game.Manifest?.Name,
            Amendments = [.. Shipment.Results.Where(result => result.Kind == Amendments.Kind).Select(result => result.Id).Order(StringComparer.Ordinal)],
        };
        var writer = new BuildWriter(project.Output, Path.Combine(project.Folder.Work, "journal"), _state.OutputStamps);
        writer.Write(plan, manifest, options.Cancellation);
        _previous!.Dispose();
        writer.Sweep(manifest);
        _written = true;
    }

    /// <summary>Saves what the next cook can reuse, after errors too, and sums up.</summary>
    public CookReport Finish()
    {
        if (_remote?.Problem is { } problem) Diagnostics.Add(Diagnostic.Warning(Code.RemoteCache, Project!.Settings.PlaceOf("remoteCache"), problem));
        if (Graph is not null && !options.Traces) Remember(Graph);
        _state.Save();
        var report = new CookReport(Diagnostic.Sort(Diagnostics)) { Output = _written ? Project!.Output : null, BaseGame = _game?.Folder };
        return Reach is null ? report : Shipment.SumUp(report, options.Shard);
    }

    public WatchedFiles Watched()
    {
        var inputs = _builder?.Inputs;
        var plugins = Project?.Plugins ?? [];
        return new(
            [.. (Project?.Mounts.Select(mount => mount.Folder) ?? []).Union(plugins.SelectMany(plugin => plugin.ContentFolders)).Union(inputs?.Watched.Folders ?? [])],
            [.. (Project?.NotSources() ?? []).Union(inputs?.Skipped ?? [])],
            [
                options.Project.File, .. plugins.SelectMany(plugin => (string[])[plugin.Path, plugin.SettingsPath]), .. inputs?.Watched.Files ?? [],
                .. _game?.Folder is { } game ? [Path.Combine(game, Manifest.FileName)] : Array.Empty<string>(),
            ],
            _written ? [Path.Combine(Project!.Output, Manifest.FileName), .. _state.OutputStamps.Entries.Keys] : []);
    }

    public void Dispose()
    {
        _previous?.Dispose();
        _remote?.Dispose();
        _game?.Dispose();
        if (options.Warm is { } warm && Content is not null) warm.Keep(Plugins);
        else Plugins.Dispose();
    }

    private bool ReadProject()
    {
        if ((Project = GameProject.Load(options.Project, _findings)) is null || (_game = BaseGame.Open(Project, Diagnostics)) is null) return false;
        if ((options.RemoteCache ?? Project.File.RemoteCache?.Url) is not { } url) return true;
        if (RemoteCache.Parse(url) is { } parsed) _remote = new(parsed, options.RemoteCacheReadOnly || Project.File.RemoteCache?.ReadOnly == true, options.Cancellation);
        else Diagnostics.Add(Diagnostic.Error(Code.BadSetting, Project.Settings.PlaceOf("remoteCache"), "The remote cache's URL must start with http:// or https://."));
        return IsClean;
    }

    private bool BuildPlugins()
    {
        _builder = new(Project!, _state.Hashes, _state.Plugins, _game!.Plugins.ConvertAll(plugin => plugin.Path))
        {
            Quick = options.Warm is { } warm ? warm.Compiler.Compile : null,
            Status = options.Status,
            Cancellation = options.Cancellation,
        };
        Built = _builder.Build(Diagnostics) ?? [];
        return IsClean;
    }

    private bool LoadPlugins()
    {
        if (!Plugins.Load(_game!.Plugins, Built, options.ExtraTypes, _state.Hashes, Diagnostics)) return false;
        var own = Project!.PluginSettings.Append(Project.Settings).Aggregate(new MapValue(), (below, file) => below.Under(file.ForGame(Plugins.Classes, _findings)));
        foreach (var (key, value) in own.Entries) _settings[key] = value;
        Content = new(_game.Mounts, Plugins.Classes, _game.Manifest is { } game ? GameSettings.WithMod(game.Settings, own) : own);
        if (_builder!.HasBuilt) options.PluginsBuilt?.Invoke(this);
        return true;
    }

    private bool CookContent()
    {
        var (project, content) = (Project!, Content!);
        var classCheck = new ClassCheck(content, new(project.Folder, Built));
        ClassFindings = classCheck.Run(Plugins.OwnTypes);
        // Results that the server has not been given are taken from the local cache, which passes them on.
        var share = _remote is { IsReadOnly: false } && _state.SharedWith != _remote.Identity;
        _cache = new(Path.Combine(project.Folder.Work, "cache"), _remote);
        _previous = OpenPrevious(project.Output);
        var sources = new SourceIndex(project, listings, Plugins.Importers, Diagnostics);
        Graph = new(new(project, sources, content, _state.Hashes, new(_cache, _previous, share))
        {
            Remembered = share ? new() : _state.Results,
            Traces = options.Traces,
            Cancellation = options.Cancellation,
        });
        Reach = new(Graph, options.Threads, options.Shard, options.Progress);
        Reach.Run(Roots.Find(Graph.Environment, _findings, ClassFindings), ClassFindings.Values.Append(_findings).SelectMany(findings => findings.References));
        Link(Graph, classCheck);
        return IsClean;
    }

    private void Link(CookGraph graph, ClassCheck classCheck)
    {
        var linker = new Linker(graph, GameSettings.Read(new(Content!)));
        Diagnostics.AddRange(linker.Check(_findings));
        foreach (var result in graph.Results.OrderBy(result => result.Id, StringComparer.Ordinal))
            Diagnostics.AddRange([.. result.Findings.Diagnostics, .. linker.Check(result.Findings, result.Id)]);
        foreach (var findings in ClassFindings.Values)
        {
            var quotable = findings.References.Select(reference => reference.Id).Concat(findings.Names.Select(use => use.Name));
            Diagnostics.AddRange(findings.Diagnostics.Concat(linker.Check(findings)).Select(diagnostic => classCheck.Locate(diagnostic, quotable)));
        }
        Cycles.Check(graph, Diagnostics);
        // A failure whose cause was taken for an echo must still stop the build.
        if (IsClean && graph.Results.FirstOrDefault(result => result.Failed) is { } failed)
            Diagnostics.Add(Diagnostic.Error(Code.Import, new(graph.Environment.Sources.Find(failed.Id)?.Shown ?? failed.Id), $"{failed.Id} could not be cooked."));
    }

    private void Remember(CookGraph graph)
    {
        var results = new MapValue();
        foreach (var result in graph.Results.Where(result => result is { Failed: false, IsExternal: false }))
            results[result.Id] = result.Stored ?? JobResultFormat.Write(result);
        _state.Results = results;
        _state.SharedWith = _remote is { IsReadOnly: false, Problem: null } ? _remote.Identity : null;
        var (size, limit) = (_state.CacheSize + _cache!.Written, (long)(Project!.File.CacheSize * (1 << 20)));
        _state.CacheSize = size <= limit ? size : _cache.Trim(limit);
    }

    private static Mounts OpenPrevious(string output)
    {
        try
        {
            return new([Build.Open(output)]);
        }
        catch (GalleyException)
        {
            // There is none yet, or it is damaged and about to be replaced.
            return new([]);
        }
    }
}
