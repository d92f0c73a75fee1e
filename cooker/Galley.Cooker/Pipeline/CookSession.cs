using Galley.Cooker.Binding;
using Galley.Cooker.Cache;
using Galley.Cooker.Converting;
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
    // Read while cook.yaml is, since it is large.
    private readonly Task<CookState> _state = Task.Run(() => new CookState(options.Project));
    private readonly Findings _findings = new();
    private readonly MapValue _settings = new();
    private BaseGame? _game;
    private PluginBuilder? _builder;
    private RemoteCache? _remote;
    private CookCache? _cache;
    private Mounts? _previous;
    private Manifest? _written;
    private bool _hasFaultThatMayPass;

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

    public List<Diagnostic> Diagnostics => _findings.Diagnostics;

    /// <summary>Whether the same files would give the same report.</summary>
    public bool IsRepeatable => _remote?.Problem is null && !_hasFaultThatMayPass;

    /// <summary>The converters that some source is read with.</summary>
    public IEnumerable<Converter> Converters =>
        Graph?.Environment.Sources.Assets.Select(source => source.Importer!.Converter).OfType<Converter>().Distinct() ?? [];

    private CookState State => _state.Result;

    private Shipment Shipment => field ??= new(Graph!, Reach!);

    private bool IsClean => !_findings.HasErrors;

    private Location RemoteCachePlace => Project!.Settings.PlaceOf("remoteCache");

    /// <summary>Reads the project, and builds and loads its plugins. False means that errors leave no content to be cooked.</summary>
    public bool Prepare() => ReadProject() && BuildPlugins() && LoadPlugins();

    /// <summary>
    /// Opens the project's sources whatever else is wrong with it, with the plugins if they are needed and can be built. Null where
    /// cook.yaml has errors.
    /// </summary>
    public CookGraph? OpenFor(string id)
    {
        if (!ReadProject()) return null;
        if (Project!.File.Importers.Count > 0 || Plugins.Importers.Find(id) is null) BuildPlugins();
        return LoadPlugins() ? OpenGraph() : null;
    }

    /// <summary>The report, or null where the change is more than a <see cref="SmallEdit"/>.</summary>
    public CookReport? TrySmallEdit(List<string> changedFiles, CookReport last)
    {
        var graph = OpenGraph();
        var sources = changedFiles.ConvertAll(SourceIdOf);
        if (_builder!.HasBuilt || !IsClean || sources.Contains(null)) return null;
        if (_previous!.Builds is not [var previous] || last.Epoch is null || last.Epoch != State.Epoch) return null;
        var edit = new SmallEdit(graph, State.Dependants, previous);
        if (!edit.TryCook(sources!, options.Threads, options.Progress) || !IsRepeatable) return null;
        var (plan, manifest) = edit.Plan();
        Write(plan, manifest);
        TrimCache();
        return edit.SumUp(last);
    }

    /// <summary>Checks and cooks all that the project has. What the next cook can reuse is saved, after errors too.</summary>
    public CookReport CookEverything(bool writesBuild)
    {
        if (Content is not null) CookContent(OpenGraph());
        if (Content is not null && IsClean && writesBuild) WriteBuild();
        if (options.Shard is not null && _remote?.UploadProblem is { } loss)
            Diagnostics.Add(Diagnostic.Error(Code.RemoteCache, RemoteCachePlace, $"{loss}, so this shard's share was not all uploaded."));
        else if (_remote?.Problem is { } problem) Diagnostics.Add(Diagnostic.Warning(Code.RemoteCache, RemoteCachePlace, problem));
        if (Graph is not null && !options.Traces) Remember(Graph);
        State.Save();
        var report = new CookReport(Diagnostic.Sort(Diagnostics))
        {
            Output = _written is null ? null : Project!.Output,
            BaseGame = Project?.BaseGame,
            Epoch = State.Epoch,
        };
        return Reach is null ? report : Shipment.SumUp(report, options.Shard);
    }

    public WatchedFiles Watched()
    {
        var inputs = _builder?.Inputs;
        var plugins = Project?.Plugins ?? [];
        var content = (Project?.Mounts.Select(mount => mount.Folder) ?? []).Union(plugins.SelectMany(plugin => plugin.ContentFolders));
        var pluginFiles = plugins.SelectMany(plugin => (string[])[plugin.Path, plugin.SettingsPath]);
        var gameFiles = Project?.BaseGame is { } game ? BaseGame.PathsToWatch(game) : [];
        var converterFiles = Converters.SelectMany(converter => converter.Files);
        var written = _written?.Files.Select(file => file.Path).Append(Manifest.FileName) ?? [];
        return new(
            [.. content.Union(inputs?.Watched.Folders ?? [])],
            [.. (Project?.NotSources() ?? []).Union(inputs?.Skipped ?? [])],
            [
                options.Project.File, .. pluginFiles, .. inputs?.Watched.Files ?? [], .. gameFiles, .. converterFiles,
                .. Project?.IconPaths ?? [],
            ],
            [.. written.Select(file => Path.Combine(Project!.Output, file))]);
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
        if ((Project = GameProject.Load(options.Project, _findings)) is null) return false;
        Icons.GameIcon.Check(Project, Diagnostics);
        if ((_game = BaseGame.Open(Project, Diagnostics)) is null) return false;
        if ((options.RemoteCache ?? Project.File.RemoteCache?.Url) is not { } url) return true;
        var isReadOnly = options.RemoteCacheReadOnly || Project.File.RemoteCache?.ReadOnly == true;
        if (RemoteCache.Parse(url) is { } parsed) _remote = new(parsed, isReadOnly, options.Cancellation);
        else
            Diagnostics.Add(Diagnostic.Error(Code.BadSetting, RemoteCachePlace,
                "The remote cache's URL must start with http:// or https://."));
        return IsClean;
    }

    private bool BuildPlugins()
    {
        _builder = new(Project!, State.Hashes, listings, State.Plugins, _game!.Plugins.ConvertAll(plugin => plugin.Path))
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
        if (!Plugins.Load(_game!.Plugins, Built, options.ExtraTypes, State.Hashes, Diagnostics)) return false;
        var own = Project!.PluginSettings.Append(Project.Settings)
            .Aggregate(new MapValue(), (below, file) => below.Under(file.ForGame(Plugins.Classes, _findings)));
        foreach (var (key, value) in own.Entries) _settings[key] = value;
        Content = new(_game.Mounts, Plugins.Classes, _game.Manifest is { } game ? GameSettings.WithMod(game.Settings, own) : own);
        if (_builder is { HasBuilt: true }) options.PluginsBuilt?.Invoke(this);
        return true;
    }

    private CookGraph OpenGraph()
    {
        if (Graph is not null) return Graph;
        // Results that the server has not been given are taken from the local cache, which passes them on.
        var share = _remote is { IsReadOnly: false } && (options.Shard is not null || State.SharedWith != _remote.Identity);
        _cache = new(Path.Combine(options.Project.Work, "cache"), _remote);
        _previous = OpenPrevious(Project!.Output);
        var sources = new SourceIndex(Project, listings, Plugins.Importers, Diagnostics);
        return Graph = new(new(Project, sources, Content!, State.Hashes, new(_cache, _previous, share))
        {
            Converters = new(Project.Folder.Work, TimeSpan.FromSeconds(Project.File.ConvertTimeout), State.Hashes, options.Cancellation),
            Remembered = share ? new() : State.Results,
            Traces = options.Traces,
            Cancellation = options.Cancellation,
        });
    }

    private void CookContent(CookGraph graph)
    {
        var classCheck = new ClassCheck(Content!, new(options.Project, Built));
        ClassFindings = classCheck.Run(Plugins.OwnTypes);
        var roots = Roots.Find(graph.Environment, _findings, ClassFindings);
        Reach = ReachFrom(roots, options.Progress);
        if (LeftOutSources.Find(graph, roots) is { } leftOut)
        {
            Reach = ReachFrom(roots.FindAll(root => !leftOut.Holds(root)), progress: null);
            Diagnostics.AddRange(leftOut.Withdraw(Reach));
            _hasFaultThatMayPass = leftOut.MayPass;
        }
        new LinkStage(graph, Diagnostics) { IsShard = options.Shard is not null }.Run(_findings, ClassFindings.Values, classCheck);

        Reach ReachFrom(List<(string, ShipReason)> from, Action<string, int, int>? progress)
        {
            var reach = new Reach(graph, options.Threads, options.Shard, progress);
            reach.Run(from, ClassFindings.Values.Append(_findings).SelectMany(findings => findings.References));
            return reach;
        }
    }

    private void WriteBuild()
    {
        var plan = new BuildPlan();
        Shipment.AddPackages(plan);
        foreach (var plugin in Built.Where(plugin => plugin.Entry.Ships)) plan.AddPlugin(plugin.Source, State.Hashes.Of);
        var amendments = Shipment.Results.Where(result => result.Kind == Amendments.Kind).Select(result => result.Id);
        Write(plan, plan.ToManifest(Project!.File.Name, _game!.Manifest is null ? BuildKind.Game : BuildKind.Mod) with
        {
            Settings = _settings,
            Game = _game.Manifest?.Name,
            Amendments = [.. amendments.Order(StringComparer.Ordinal)],
        });
    }

    private void Write(BuildPlan plan, Manifest manifest)
    {
        var writer = new BuildWriter(Project!.Output, Path.Combine(options.Project.Work, "journal"), State.OutputStamps);
        writer.Write(plan, manifest, options.Cancellation);
        _previous!.Dispose();
        writer.Sweep(_written = manifest);
    }

    private string? SourceIdOf(string path) =>
        Graph!.Environment.Sources.Find(Project!.IdOf(path) ?? "") is { } source && source.File.Path == path ? source.Id : null;

    private void Remember(CookGraph graph)
    {
        (State.Results, State.Dependants) = (new(), new());
        var (results, dependants) = (State.Results, State.Dependants);
        foreach (var result in graph.Results.Where(result => result is { Failed: false, IsExternal: false }))
        {
            results[result.Id] = result.Stored ?? JobResultFormat.Write(result);
            foreach (var key in result.Inputs.Select(SmallEdit.DependantsKeyOf).OfType<string>())
            {
                if (dependants.Find(key) is not { } readers) dependants[key] = readers = new ListValue([]);
                readers.AsList().Add(result.Id);
            }
        }
        State.SharedWith = options.Shard is null && _remote is { IsReadOnly: false, Problem: null } ? _remote.Identity : null;
        State.Epoch = _written is null ? null : Guid.NewGuid().ToString();
        TrimCache();
    }

    private void TrimCache() => _cache!.KeepUnder((long)(Project!.File.CacheSize * (1 << 20)));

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
