using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Cooker.Graph;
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
            if (changed is []) return last!.Report with { Watched = last.Watched };

            using var session = new CookSession(options, listings);
            var report = session.Prepare() && changed is not null ? session.TrySmallEdit(changed, last!.Report) : null;
            report ??= session.CookEverything(writesBuild: options.Shard is null);
            report = report with { Watched = session.Watched().Stamped(listings, started) };
            if (report.Output is not null && session.IsRepeatable)
                new LastCook(report.Watched, report, [.. session.Converters.Select(converter => converter.Found)]).Save(options);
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

    /// <summary>Checks and cooks the project, writes no build, and lets a tool look at the outcome, errors or not.</summary>
    public static CookReport Analyze(CookOptions options, Action<CookSession> use)
    {
        using var exclusive = Lock(options);
        using var session = new CookSession(options, new(options.Project.Root));
        session.Prepare();
        var report = session.CookEverything(writesBuild: false);
        use(session);
        return report;
    }

    /// <summary>Builds and loads the plugins, and lets a tool look at their classes. No content is cooked.</summary>
    public static void WithClasses(CookOptions options, Action<CookSession> use)
    {
        using var exclusive = Lock(options);
        using var session = new CookSession(options, new(options.Project.Root));
        if (session.Prepare()) use(session);
    }

    /// <summary>Lets a tool cook one source into the cache. It is given no graph where cook.yaml has errors.</summary>
    public static T WithSource<T>(CookOptions options, string id, Func<CookGraph?, List<Diagnostic>, T> use)
    {
        using var exclusive = Lock(options);
        using var session = new CookSession(options, new(options.Project.Root));
        return use(session.OpenFor(id), session.Diagnostics);
    }

    /// <summary>Whether the build is what a cook would write now.</summary>
    public static bool IsUpToDate(CookOptions options) => LastCook.Read(options)?.Watched.FindChanges(new(options.Project.Root)) is [];

    private static FileStream Lock(CookOptions options) =>
        ProjectLock.Take(
            options.Project.Work, () => options.Status?.Invoke("Waiting for another cook of this project"), options.Cancellation);
}
