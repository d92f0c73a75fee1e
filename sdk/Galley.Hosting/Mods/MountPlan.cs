using Galley.Packages;

namespace Galley.Hosting;

/// <summary>
/// Mounts a game, then its patches, then its mods, and loads their plugins. A mod that is broken is skipped with a warning.
/// </summary>
internal sealed class MountPlan : IDisposable
{
    private readonly GameOptions _options;
    private readonly List<Build> _builds = [];
    private readonly List<Build> _skippedMods = [];
    private PluginSet? _previous;

    private MountPlan(GameOptions options) =>
        (_options, Plugins) = (options, new(options.IsLive ? PluginLoading.Collectible : PluginLoading.InPlace));

    public PluginSet Plugins { get; }

    public IReadOnlyList<Build> Builds => _builds;

    /// <summary>The game's manifest, or its last patch's.</summary>
    public Manifest Game => _builds.FindLast(build => build.Manifest.Kind != BuildKind.Mod)!.Manifest;

    /// <summary>Whether a cook has replaced one of the builds, or a mod that was skipped and may now be mended.</summary>
    public bool IsOutdated() => _builds.Concat(_skippedMods).Any(build => build.IsOutdated());

    /// <param name="options">What to mount.</param>
    /// <param name="previous">The plugins of a running game, which are shared where they have not changed.</param>
    public static MountPlan Open(GameOptions options, PluginSet? previous = null)
    {
        var plan = new MountPlan(options) { _previous = previous };
        try
        {
            plan.MountAll();
            plan._previous = null;
            return plan;
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            plan.Dispose();
            throw;
        }
    }

    /// <summary>
    /// What a world is made from: the packages, the classes, and the game's settings under its mods' and the command line's.
    /// </summary>
    /// <param name="upTo">The last build to take in. By default, all.</param>
    public GameContent Content(Build? upTo = null)
    {
        var (settings, builds) = (Game.Settings, upTo is null ? _builds : _builds[..(_builds.IndexOf(upTo) + 1)]);
        foreach (var build in builds)
            if (build.Manifest.Kind == BuildKind.Mod) settings = GameSettings.WithMod(settings, build.Manifest.Settings);
        var content = new GameContent(new Mounts(builds), new ClassCatalog(Plugins.Types), settings);
        return _options.Sets.Count == 0 || upTo is not null
            ? content
            : content with { Settings = ConfigOverrides.Apply(content, _options.Sets) };
    }

    public void Dispose()
    {
        Plugins.Dispose();
        _builds.ForEach(build => build.Dispose());
    }

    private void MountAll()
    {
        _builds.Add(Build.Open(BuildFolder.Find(_options.BuildFolder)));
        if (Game.Kind != BuildKind.Game)
            throw new GalleyException(
                $"{_options.BuildFolder} is a mod or a patch. Run the game {Game.Game}, and name this folder with --mod.");
        var overlays = OpenOverlays();
        MountPatches(overlays.FindAll(overlay => overlay.Manifest.Kind == BuildKind.Patch));
        var wasReplaced = CheckCode();
        var sources = PatchChain.SourcesOf(_builds).ConvertAll(source => source with { WasReplaced = wasReplaced });
        var mods = ModOrder.Sort(overlays.Where(overlay => overlay.Manifest.Kind != BuildKind.Patch));
        CheckProcess(sources, _options.AllowModCode ? mods : []);
        LoadPlugins(sources);
        Plugins.Adopt(_options.ExtraTypes);
        foreach (var mod in mods) MountMod(mod, mods);
        if (overlays.Count > 1) ModConflicts.Report(_builds, Warn);
    }

    private List<Build> OpenOverlays()
    {
        var overlays = new List<Build>();
        foreach (var folder in _options.Mods)
            if (!Path.Exists(folder)) throw new GalleyException($"--mod names {folder}, and there is no such folder.");
        foreach (var folder in (string[])[.. BuildFolder.ModsIn(_options.ModsFolder), .. _options.Mods])
        {
            if (OpenOverlay(folder) is not { } overlay) continue;
            // A second copy of a mod would append to lists twice.
            var twin = overlays.Find(other => other.Manifest.Identity == overlay.Manifest.Identity);
            if (twin is { Manifest.Kind: BuildKind.Mod })
            {
                overlays.Remove(twin);
                twin.Dispose();
            }
            overlays.Add(overlay);
        }
        if (_options.ModFinder is not { } finder) return overlays;
        var needed = finder.WithTheirNeeds(overlays.SelectMany(overlay => overlay.Manifest.Needs))
            .Where(name => !overlays.Exists(overlay => ModOrder.IsMod(overlay, name)))
            .Select(finder.Find)
            .OfType<string>();
        return [.. needed.Order(StringComparer.Ordinal).Select(OpenOverlay).OfType<Build>(), .. overlays];
    }

    private Build? OpenOverlay(string folder)
    {
        try
        {
            var overlay = Build.Open(BuildFolder.Find(folder));
            if (BuildFolder.FindHidden(folder) is { } hidden)
                Warn($"{hidden} is not used, as the folder that it is in is a mod itself. If it is the newer, move its files up.");
            return overlay;
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            WarnSkipped(folder, exception.Message);
            return null;
        }
    }

    private void MountPatches(List<Build> patches)
    {
        if (patches.Count == 0) return;
        try
        {
            var isRefused = false;
            foreach (var patch in PatchChain.Order(_builds[0], patches))
            {
                // Anyone can make a patch, so its code is trusted no more than a mod's.
                isRefused |= patch.Manifest.Plugins.Count > 0 && !_options.AllowModCode;
                if (!isRefused) _builds.Add(patch);
                else WarnSkipped(patch.Folder, "It is a patch that brings code or follows one that does, and --no-mod-code was given.");
            }
        }
        finally
        {
            foreach (var unused in patches.Except(_builds)) unused.Dispose();
        }
    }

    // Its author may have rebuilt a plugin in place, and that loads its values by name. In what players get, a change is damage.
    private bool CheckCode()
    {
        var wasReplaced = false;
        foreach (var build in _builds)
        {
            if (BuildCheck.FindChangedCode(build) is not { } file) continue;
            if (build.Manifest.Kind == BuildKind.Patch || BuildFolder.IsShipped(build.Folder))
                throw GalleyException.Damaged(file, "it fails its checksum");
            Warn($"{file} is not the file that was cooked: it was replaced, or is damaged. Cook the game again.");
            wasReplaced = true;
        }
        return wasReplaced;
    }

    private void CheckProcess(List<PluginSource> game, List<Build> mods)
    {
        var traits = PluginTraits.None;
        foreach (var plugin in game) traits |= plugin.Traits;
        foreach (var plugin in mods.SelectMany(mod => mod.Manifest.Plugins)) traits |= plugin.Traits;
        if (_options.MayRestart && Restart.ForGameOf(traits, _options.IsLive) is { } restart) throw restart;
        if (_previous is not null && traits.HasFlag(PluginTraits.UsesCultures) && Cultures.CouldHaveData)
            Warn("The code now uses cultures. Until the game is started again, each of them formats as the invariant culture does.");
    }

    private void MountMod(Build mod, List<Build> all)
    {
        try
        {
            if (_options.BrokenMods.TryGetValue(mod.Manifest.Identity, out var fault)) throw new GalleyException(fault);
            if (mod.Manifest.Kind != BuildKind.Mod) throw new GalleyException("It is a whole game.");
            if (mod.Manifest.Game != Game.Name) throw new GalleyException($"It is for the game '{mod.Manifest.Game}', not '{Game.Name}'.");
            if (mod.Manifest.Plugins.Count > 0 && !_options.AllowModCode)
                throw new GalleyException("It brings code, and --no-mod-code was given.");
            if (ModOrder.FindUnmetNeed(mod, _builds, all) is { } unmet) throw new GalleyException(unmet);
            BuildCheck.Verify(mod, new Mounts([.. _builds, mod]));
            LoadPlugins([.. mod.Manifest.Plugins.Select(plugin => PluginSource.In([mod], plugin))], ModCodeCheck.Run);
            _builds.Add(mod);
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            mod.Dispose();
            _skippedMods.Add(mod);
            WarnSkipped($"{mod.Folder} ({mod.Manifest.Name})", exception.Message);
        }
    }

    private void LoadPlugins(List<PluginSource> sources, Action<PluginContext>? check = null)
    {
        var toLoad = new List<PluginSource>();
        foreach (var source in sources)
        {
            if (_options.LoadedPlugin?.Invoke(source.Name) is { } types) Plugins.Adopt(types, source);
            else toLoad.Add(source);
        }
        Plugins.Load(toLoad, _previous, check);
    }

    private void WarnSkipped(string folder, string why) => Warn($"Skipped the mod in {folder}. {why}");

    private void Warn(string message) => _options.Report(new(false, $"warning: {message}"));
}
