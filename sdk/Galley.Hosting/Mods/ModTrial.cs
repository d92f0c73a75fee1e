using Galley.Packages;

namespace Galley.Hosting;

/// <summary>Some faults of a mod show only once it is mounted. Such a mod is left out, and the game is mounted again without it.</summary>
internal static class ModTrial
{
    /// <returns>The mounted game with its plugins started, and the options that mount it so.</returns>
    public static (MountPlan, GameOptions) MountWhatWorks(GameOptions options)
    {
        for (MountPlan? running = null; ;)
        {
            var reports = new List<GameReport>();
            var mounted = Mount(options, reports, running);
            Build? tried = null;
            try
            {
                var mods = mounted.Builds.Where(build => build.Manifest.Kind == BuildKind.Mod).ToList();
                mounted.Plugins.Start(name => !mods.Exists(mod => Brings(mod, name)));
                foreach (var mod in mods) Try(tried = mod, mounted);
                reports.ForEach(options.Report);
                return (mounted, options);
            }
            catch (Exception exception) when (GalleyException.IsExpected(exception) || tried is not null)
            {
                // Loading every plugin afresh undoes what the mod did to them, but a search of the process would find the old copies.
                running = tried is not null && mounted.Plugins.Contexts.Any(ListsAssemblies) ? mounted : null;
                if (running is null) Close(mounted, options);
                if (tried is null) throw;
                var broken = options.BrokenMods.ToDictionary();
                broken[tried.Manifest.Identity] = SourceSite.Summarize(exception);
                options = options with { BrokenMods = broken, MayRestart = false };
            }
        }
    }

    private static bool ListsAssemblies(PluginContext plugin) => plugin.Source.Traits.HasFlag(PluginTraits.ListsAssemblies);

    private static void Close(MountPlan mounted, GameOptions options)
    {
        mounted.Plugins.Stop(options.Report);
        mounted.Dispose();
    }

    private static MountPlan Mount(GameOptions options, List<GameReport> reports, MountPlan? running)
    {
        try
        {
            var mounted = MountPlan.Open(options with { Report = reports.Add }, running?.Plugins);
            running?.Plugins.HandOver(mounted.Plugins, options.Report);
            return mounted;
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            // A skipped folder may be why the rest cannot be mounted, so its warning must not be lost.
            reports.ForEach(options.Report);
            throw;
        }
        finally
        {
            if (running is not null) Close(running, options);
        }
    }

    private static bool Brings(Build mod, string plugin) => mod.Manifest.Plugins.Any(brought => brought.Name == plugin);

    // Only the builds up to this one are read, so that a later mod's fault is not laid at its door.
    private static void Try(Build mod, MountPlan mounted)
    {
        mounted.Plugins.Start(name => Brings(mod, name));
        var assets = new AssetLibrary(mounted.Content(upTo: mod));
        GameSettings.Read(assets);
        foreach (var (id, kind, _, _, _) in new Mounts([mod]).List().Select(asset => asset.Entry))
        {
            if (kind == "level") assets.Load<Level>(id).LoadTemplates(assets);
            else if (kind == Amendments.Kind) assets.FindDefaultObject(assets.Load<Amendment>(id).Target);
            else if (kind is "actor" or "data" or "particles") assets.FindDefaultObject(id);
        }
    }
}
