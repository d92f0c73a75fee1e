using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Cooker.Graph;
using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>The cooker's entry point.</summary>
internal static class Cook
{
    /// <summary>Turns a project's sources into its build. After any error the last good build is left as it was.</summary>
    public static CookReport Run(CookOptions options)
    {
        try
        {
            Prefetch.Start();
            using var exclusive = Lock(options);
            var (started, listings, last) = (FileStamp.Now, new Listings(options.Project.Root), LastCook.Read(options));
            var changed = last?.Watched.FindChanges(listings);
            if (last is not null && changed is []) return last.Report with { Watched = last.Watched };

            using var session = new CookSession(options, listings);
            var outcome = RunStages(session, last?.Report, changed);
            var watched = session.Watched.Stamped(listings, started);
            var report = outcome.Report with { Watched = watched };
            if (report.Output is not null && outcome.IsRepeatable)
                new LastCook(watched, report, outcome.Converters.ConvertAll(converter => converter.Found)).Save(options);
            return report;
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            var at = options.Project.Show(options.Project.File);
            return new([Diagnostic.Error(Code.Output, new(at), $"The cook could not go on. {exception.Message}")]);
        }
        catch (Exception exception) when (exception is not OperationCanceledException && SourceSite.IsFromPlugin(exception))
        {
            return new([Diagnostic.Thrown(exception, new(options.Project.Show(options.Project.File)), "A plugin's code")]);
        }
    }

    /// <summary>Checks and cooks the project, writes no build, and lets a tool look at the content, errors or not.</summary>
    public static CookReport Analyze(CookOptions options, Action<CookedContent> use)
    {
        using var exclusive = Lock(options);
        using var session = new CookSession(options, new(options.Project.Root));
        var opened = session.ReadProject();
        if (opened is null || LoadCode(session, opened) is not { } loaded) return session.GiveUp(opened?.Project).Report;
        var cooked = session.CookContent(session.OpenSources(loaded));
        var report = session.Finish(cooked, written: null).Report;
        use(cooked);
        return report;
    }

    /// <summary>Builds and loads the plugins, and lets a tool look at their classes. No content is cooked.</summary>
    public static void WithClasses(CookOptions options, Action<LoadedProject> use)
    {
        using var exclusive = Lock(options);
        using var session = new CookSession(options, new(options.Project.Root));
        if (session.ReadProject() is { } opened && LoadCode(session, opened) is { } loaded) use(loaded);
    }

    /// <summary>
    /// Lets a tool cook one source into the cache whatever else is wrong with the project, with the plugins if they are needed and can
    /// be built. It is given no graph where cook.yaml has errors.
    /// </summary>
    public static T WithSource<T>(CookOptions options, string id, Func<CookGraph?, List<Diagnostic>, T> use)
    {
        using var exclusive = Lock(options);
        using var session = new CookSession(options, new(options.Project.Root));
        if (session.ReadProject() is not { } opened) return use(null, session.Diagnostics);
        var needsPlugins = opened.Project.File.Importers.Count > 0 || new ImporterTable().Find(id) is null;
        var built = needsPlugins ? session.BuildPlugins(opened) : null;
        var loaded = session.LoadPlugins(opened, built ?? new([], HasBuilt: false));
        return use(loaded is null ? null : session.OpenSources(loaded).Graph, session.Diagnostics);
    }

    /// <summary>Whether the build is what a cook would write now.</summary>
    public static bool IsUpToDate(CookOptions options) => LastCook.Read(options)?.Watched.FindChanges(new(options.Project.Root)) is [];

    private static CookOutcome RunStages(CookSession session, CookReport? last, List<string>? changedFiles)
    {
        if (session.ReadProject() is not { } opened) return session.GiveUp(null);
        if (session.BuildPlugins(opened) is not { } built) return session.GiveUp(opened.Project);
        if (session.LoadPlugins(opened, built) is not { } loaded) return session.GiveUp(opened.Project);
        var workspace = session.OpenSources(loaded);
        if (workspace.Graph.Environment.ImportRules.HasErrors) return session.GiveUp(opened.Project);
        if (last is not null && changedFiles is not null && session.TrySmallEdit(workspace, changedFiles, last) is { } edited)
            return edited;
        var cooked = session.CookContent(workspace);
        var written = session.WriteBuild(cooked);
        return session.Finish(cooked, written);
    }

    private static LoadedProject? LoadCode(CookSession session, OpenedProject opened) =>
        session.BuildPlugins(opened) is { } built ? session.LoadPlugins(opened, built) : null;

    private static FileStream Lock(CookOptions options) =>
        ProjectLock.Take(
            options.Project.Work, () => options.Status?.Invoke("Waiting for another cook of this project"), options.Cancellation);
}
