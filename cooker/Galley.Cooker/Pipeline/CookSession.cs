using Galley.Cooker.Binding;
using Galley.Cooker.Cache;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Cooker.Graph;
using Galley.Cooker.Output;
using Galley.Cooker.Plugins;
using Galley.Cooker.Project;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>
/// The stages of one cook. Each returns what the next takes, or null where errors end the cook. The session itself only gathers what
/// they report, the paths that they read and the things that they open.
/// </summary>
internal sealed class CookSession(CookOptions options, Listings listings) : IDisposable
{
    // Read while cook.yaml is, since it is large.
    private readonly Task<CookState> _state = Task.Run(() => new CookState(options.Project));
    private readonly Findings _findings = new();
    private readonly Stack<Action> _cleanups = [];

    public List<Diagnostic> Diagnostics => _findings.Diagnostics;

    public WatchedFiles Watched { get; } = new([], [], [options.Project.File], []);

    private CookState State => _state.Result;

    private bool IsClean => !_findings.HasErrors;

    public OpenedProject? ReadProject()
    {
        if (GameProject.Load(options.Project, _findings) is not { } project) return null;
        Watch(project);
        Icons.GameIcon.Check(project, Diagnostics);
        if (BaseGame.Open(project, Diagnostics) is not { } game) return null;
        _cleanups.Push(game.Dispose);
        if ((options.RemoteCache ?? project.File.RemoteCache?.Url) is not { } url) return new(project, game, Remote: null);
        var remote = OpenRemoteCache(project, url);
        return IsClean ? new(project, game, remote) : null;
    }

    /// <summary>Compiles the plugin projects that have changed.</summary>
    public BuiltPlugins? BuildPlugins(OpenedProject opened)
    {
        var gameAssemblies = opened.Game.Plugins.ConvertAll(plugin => plugin.Path);
        var builder = new PluginBuilder(opened.Project, State.Hashes, listings, State.Plugins, gameAssemblies)
        {
            Quick = options.Warm is { } warm ? warm.Compiler.Compile : null,
            Status = options.Status,
            Cancellation = options.Cancellation,
        };
        var built = builder.Build(Diagnostics);
        Watched.Add(builder.Inputs.Watched.Folders, builder.Inputs.Skipped, builder.Inputs.Watched.Files);
        return built is not null && IsClean ? new(built, builder.HasBuilt || Restart.FollowsBuild) : null;
    }

    /// <summary>Loads the plugins, and types the settings against their classes.</summary>
    public LoadedProject? LoadPlugins(OpenedProject opened, BuiltPlugins built)
    {
        if (Restart.ForCookOf(opened.Game.Plugins.Concat(built.All.Select(plugin => plugin.Source)), built.HasBuilt) is { } restart)
        {
            // The new process then finds the plugins built.
            State.Save();
            throw restart;
        }
        var (project, game, plugins) = (opened.Project, opened.Game, new LoadedPlugins(options.Warm is not null, options.Warm?.Plugins));
        LoadedProject? loaded = null;
        _cleanups.Push(() => Release(plugins, areSound: loaded is not null));
        if (!plugins.Load(game.Plugins, built.All, options.ExtraTypes, State.Hashes, Diagnostics)) return null;
        if (!YamlKinds.AddTo(plugins.Importers, plugins.Classes, new(options.Project, built.All), Diagnostics)) return null;
        var own = project.PluginSettings.Append(project.Settings)
            .Aggregate(new MapValue(), (below, file) => below.Under(file.ForGame(plugins.Classes, _findings)));
        loaded = new(opened, built, plugins, own, new(game.Mounts, plugins.Classes, game.SettingsWith(own)));
        if (built.HasBuilt) options.PluginsBuilt?.Invoke(loaded);
        return loaded;
    }

    /// <summary>Lists the sources, types the import rules against their importers, and opens the cache and the last build.</summary>
    public Workspace OpenSources(LoadedProject loaded)
    {
        var (project, remote) = (loaded.Project, loaded.Opened.Remote);
        // Results that the server has not been given are taken from the local cache, which passes them on.
        var share = remote is { IsReadOnly: false } && (options.Shard is not null || State.SharedWith != remote.Identity);
        var cache = new CookCache(Path.Combine(options.Project.Work, "cache"), remote);
        var previous = OpenPrevious(project.Output);
        _cleanups.Push(previous.Dispose);
        var sources = new SourceIndex(project, listings, loaded.Plugins.Importers, Diagnostics);
        var graph = new CookGraph(new(project, sources, loaded.Content, State.Hashes, new(cache, previous, share))
        {
            Converters = new(project.Folder.Work, TimeSpan.FromSeconds(project.File.ConvertTimeout), State.Hashes, options.Cancellation),
            ImportRules = ImportRuleBinder.Bind(project, loaded.Plugins.Importers, sources, loaded.Content, _findings),
            PluginCode = new(loaded.Sources, loaded.Content.Classes, State.Hashes),
            Remembered = share ? new() : State.Results,
            Traces = options.Traces,
            Cancellation = options.Cancellation,
        });
        return new(loaded, graph, cache, previous);
    }

    /// <summary>Cooks and writes a <see cref="SmallEdit"/>, or gives null where the change is more than that.</summary>
    public CookOutcome? TrySmallEdit(Workspace workspace, List<string> changedFiles, CookReport last)
    {
        var sources = changedFiles.Select(path => SourceIdOf(workspace, path)).OfType<string>().ToList();
        if (workspace.Loaded.Built.HasBuilt || !IsClean || sources.Count < changedFiles.Count) return null;
        if (workspace.Previous.Builds is not [var previous] || last.Epoch is null || last.Epoch != State.Epoch) return null;
        var edit = new SmallEdit(workspace.Graph, State.Dependants, previous);
        if (!edit.TryCook(sources, options.Threads, options.Progress) || workspace.Remote?.Problem is not null) return null;
        var (plan, manifest) = edit.Plan();
        Write(workspace, plan, manifest);
        TrimCache(workspace);
        return Conclude(workspace, edit.SumUp(last), hasFaultThatMayPass: false);
    }

    /// <summary>Cooks outwards from what must ship, then checks every reference.</summary>
    public CookedContent CookContent(Workspace workspace)
    {
        var (loaded, graph) = (workspace.Loaded, workspace.Graph);
        var classCheck = new ClassCheck(loaded.Content, new(options.Project, loaded.Built.All));
        var classFindings = classCheck.Run(loaded.Plugins.OwnTypes);
        var roots = Roots.Find(graph.Environment, _findings, classFindings);
        var reach = ReachFrom(roots, options.Progress);
        var leftOut = LeftOutSources.Find(graph, roots);
        if (leftOut is not null)
        {
            reach = ReachFrom(roots.FindAll(root => !leftOut.Holds(root)), progress: null);
            Diagnostics.AddRange(leftOut.Withdraw(reach));
        }
        new LinkStage(graph, Diagnostics) { IsShard = options.Shard is not null }.Run(_findings, classFindings.Values, classCheck);
        return new(workspace, reach, _findings.References, classFindings, leftOut is { MayPass: true });

        Reach ReachFrom(List<(string, ShipReason)> from, Action<string, int, int>? progress)
        {
            var found = new Reach(graph, options.Threads, options.Shard, progress);
            found.Run(from, classFindings.Values.Append(_findings).SelectMany(findings => findings.References));
            return found;
        }
    }

    /// <summary>The manifest of the new build. After errors, and for a shard, nothing is written.</summary>
    public Manifest? WriteBuild(CookedContent cooked)
    {
        if (!IsClean || options.Shard is not null) return null;
        var (loaded, plan) = (cooked.Workspace.Loaded, new BuildPlan());
        cooked.Shipment.AddPackages(plan);
        foreach (var plugin in loaded.Built.All.Where(plugin => plugin.Entry.Ships)) plan.AddPlugin(plugin.Source, State.Hashes.Of);
        var amendments = cooked.Shipment.Results.Where(result => result.Kind == Amendments.Kind).Select(result => result.Id);
        var game = loaded.Opened.Game.Manifest;
        var manifest = plan.ToManifest(cooked.Project.File.Name, game is null ? BuildKind.Game : BuildKind.Mod) with
        {
            Settings = loaded.Settings,
            Game = game?.Name,
            Needs = [.. cooked.Project.File.Needs.Distinct()],
            Amendments = [.. amendments.Order(StringComparer.Ordinal)],
        };
        Write(cooked.Workspace, plan, manifest);
        return manifest;
    }

    /// <summary>Saves what the next cook can reuse, after errors too, and sums this one up.</summary>
    public CookOutcome Finish(CookedContent cooked, Manifest? written)
    {
        ReportRemoteCache(cooked.Workspace);
        if (!options.Traces) Remember(cooked.Workspace, hasWritten: written is not null);
        var report = SaveAndReport(cooked.Project) with { Output = written is null ? null : cooked.Project.Output };
        return Conclude(cooked.Workspace, cooked.Shipment.SumUp(report, options.Shard), cooked.HasFaultThatMayPass);
    }

    /// <summary>Ends a cook whose errors came before any content was read.</summary>
    public CookOutcome GiveUp(GameProject? project) => new(SaveAndReport(project), [], IsRepeatable: false);

    public void Dispose()
    {
        while (_cleanups.TryPop(out var cleanup)) cleanup();
    }

    private void Watch(GameProject project)
    {
        var content = project.Mounts.Select(mount => mount.Folder).Concat(project.Plugins.SelectMany(plugin => plugin.ContentFolders));
        var pluginFiles = project.Plugins.SelectMany(plugin => (string[])[plugin.Path, plugin.SettingsPath]);
        Watched.Add(content, project.NotSources(), [.. pluginFiles, .. BaseGame.PathsToWatch(project), .. project.IconPaths]);
    }

    private RemoteCache? OpenRemoteCache(GameProject project, string url)
    {
        if (RemoteCache.Parse(url) is not { } parsed)
        {
            Diagnostics.Add(Diagnostic.Error(Code.BadSetting, project.Settings.PlaceOf("remoteCache"),
                "The remote cache's URL must start with http:// or https://."));
            return null;
        }
        var isReadOnly = options.RemoteCacheReadOnly || project.File.RemoteCache?.ReadOnly == true;
        var remote = new RemoteCache(parsed, isReadOnly, options.Cancellation);
        _cleanups.Push(remote.Dispose);
        return remote;
    }

    private void ReportRemoteCache(Workspace workspace)
    {
        var at = workspace.Project.Settings.PlaceOf("remoteCache");
        if (options.Shard is not null && workspace.Remote?.UploadProblem is { } loss)
            Diagnostics.Add(Diagnostic.Error(Code.RemoteCache, at, $"{loss}, so this shard's share was not all uploaded."));
        else if (workspace.Remote?.Problem is { } problem) Diagnostics.Add(Diagnostic.Warning(Code.RemoteCache, at, problem));
    }

    private void Release(LoadedPlugins plugins, bool areSound)
    {
        if (options.Warm is { } warm && areSound) warm.Keep(plugins);
        else plugins.Dispose();
    }

    private void Write(Workspace workspace, BuildPlan plan, Manifest manifest)
    {
        var output = workspace.Project.Output;
        var writer = new BuildWriter(output, Path.Combine(options.Project.Work, "journal"), State.OutputStamps);
        writer.Write(plan, manifest, options.Cancellation);
        workspace.Previous.Dispose();
        writer.Sweep(manifest);
        var written = manifest.Files.Select(file => file.Path).Append(Manifest.FileName);
        Watched.Outputs.AddRange(written.Select(file => Path.Combine(output, file)));
    }

    private void Remember(Workspace workspace, bool hasWritten)
    {
        State.Remember(workspace.Graph.Results);
        var remote = workspace.Remote;
        State.SharedWith = options.Shard is null && remote is { IsReadOnly: false, Problem: null } ? remote.Identity : null;
        State.Epoch = hasWritten ? Guid.NewGuid().ToString() : null;
        TrimCache(workspace);
    }

    private CookReport SaveAndReport(GameProject? project)
    {
        State.Save();
        return new(Diagnostic.Sort(Diagnostics)) { BaseGame = project?.BaseGame, Epoch = State.Epoch };
    }

    private CookOutcome Conclude(Workspace workspace, CookReport report, bool hasFaultThatMayPass)
    {
        var converters = workspace.FindConverters();
        Watched.Files.AddRange(converters.SelectMany(converter => converter.Files));
        return new(report, converters, IsRepeatable: workspace.Remote?.Problem is null && !hasFaultThatMayPass);
    }

    private static string? SourceIdOf(Workspace workspace, string path) =>
        workspace.Graph.Environment.Sources.Find(workspace.Project.IdOf(path) ?? "") is { } source && source.File.Path == path
            ? source.Id
            : null;

    private static void TrimCache(Workspace workspace) => workspace.Cache.KeepUnder((long)(workspace.Project.File.CacheSize * (1 << 20)));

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
