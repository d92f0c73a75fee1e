using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>The cooker's entry point.</summary>
internal static class Cook
{
    /// <summary>Turns a project's sources into its build. After any error the last good build is left as it was.</summary>
    /// <param name="options">What to cook.</param>
    /// <param name="watched">Told every path that the cook depended on, unless there was nothing to do.</param>
    public static CookReport Run(CookOptions options, Action<WatchedFiles>? watched = null) => Guard(options, () =>
    {
        var (started, listings) = (FileStamp.Now, new Listings(options.Project.Root));
        if (watched is null && LastCook.FindIfCurrent(options, listings) is { } current) return current;
        using var session = new CookSession(options, listings);
        if (session.Analyze() && options.Shard is null) session.WriteBuild();
        var report = session.Finish();
        watched?.Invoke(session.Watched());
        if (report.Output is not null && session.IsRepeatable && watched is null) LastCook.Save(options, listings, session.Watched(), report, started);
        return report;
    });

    /// <summary>Checks and cooks the project, writes no build, and lets a tool look at the outcome, errors or not.</summary>
    public static CookReport Analyze(CookOptions options, Action<CookSession> use) => Guard(options, () =>
    {
        using var session = new CookSession(options, new(options.Project.Root));
        session.Analyze();
        var report = session.Finish();
        use(session);
        return report;
    }, catches: false);

    private static CookReport Guard(CookOptions options, Func<CookReport> run, bool catches = true)
    {
        try
        {
            using var exclusive = ProjectLock.Take(options.Project.Work, () => options.Status?.Invoke("Waiting for another cook of this project"), options.Cancellation);
            return run();
        }
        catch (Exception exception) when (catches && GalleyException.IsExpected(exception))
        {
            return new([Diagnostic.Error(Code.Output, new(options.Project.Show(options.Project.File)), $"The cook could not go on. {exception.Message}")]);
        }
    }
}
