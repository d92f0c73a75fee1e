using System.Diagnostics;
using Galley.Cooker.Files;
using Galley.Cooker.Pipeline;
using Galley.Cooker.Plugins;
using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cli.Live;

/// <summary>
/// Cooks a project whenever its files change. File events only say when to look; what decides is a comparison of every stamp, so
/// saves by rename, bursts, branch switches and lost events all settle to the state on disk.
/// </summary>
internal sealed class ProjectWatcher : IDisposable
{
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(4);
    private static readonly TimeSpan Polling = TimeSpan.FromMilliseconds(400);

    private readonly CancellationTokenSource _stop = new();
    private readonly AutoResetEvent _touched = new(false);
    private readonly WarmState _warm;
    private FileSystemWatcher? _events;
    private Thread? _thread;
    private WatchedFiles _watched = new([], [], [], []);
    private bool _mustCookAgain;
    private volatile bool _derivedFilesAreStale;

    public ProjectWatcher(ProjectFolder project) =>
        Options = new(project)
        {
            Warm = _warm = new(project),
            Cancellation = _stop.Token,
            Status = Player.CommandLine.Say,
            PluginsBuilt = _ => _derivedFilesAreStale = true,
        };

    public CookOptions Options { get; }

    /// <summary>Runs one cook through <paramref name="cook"/>, and notes what it depended on.</summary>
    public CookReport CookOnce(Func<CookOptions, CookReport> cook)
    {
        var report = cook(Options);
        _watched = report.Watched ?? _watched;
        // No stamp changes when another program lets go of a file.
        _mustCookAgain = report.Watched is null || report.Diagnostics.Any(diagnostic => diagnostic.MayBeOfHeldFile);
        return report;
    }

    /// <param name="cooked">Told of each cook, on the watcher's thread, with the stopwatch timestamp at which its change was seen.</param>
    /// <param name="idle">Runs now and then while nothing changes.</param>
    public void Start(Action<CookReport, long> cooked, Action idle)
    {
        Listen();
        var projects = _watched.Files.Where(file => file.EndsWith(".csproj", StringComparison.OrdinalIgnoreCase)).Distinct().ToList();
        new Thread(() => _warm.Compiler.Prepare(new MsBuild(Options.Project, []), projects))
        {
            IsBackground = true,
            Priority = ThreadPriority.BelowNormal,
        }.Start();
        _thread = new(() => Watch(cooked, idle)) { IsBackground = true };
        _thread.Start();
    }

    public void Dispose()
    {
        _events?.Dispose();
        _stop.Cancel();
        // A cook that is stuck in a plugin's code is left for the process to end without it.
        if (_thread?.Join(Interruptible.Grace) != false) _warm.Dispose();
    }

    private void Watch(Action<CookReport, long> cooked, Action idle)
    {
        try
        {
            for (var wait = Polling; WaitHandle.WaitAny([_stop.Token.WaitHandle, _touched], wait) != 0;)
            {
                var noticed = Stopwatch.GetTimestamp();
                for (var burst = 0; burst < 100 && _touched.WaitOne(Quiet); burst++) _stop.Token.ThrowIfCancellationRequested();
                var looked = Stopwatch.GetTimestamp();
                var hasChanged = _mustCookAgain || _watched.FindChanges(new(Options.Project.Root)) is not [];
                // Polling is the safety net, and takes at most a twentieth of a core.
                wait = Polling + (Stopwatch.GetElapsedTime(looked) * 20);
                if (hasChanged) cooked(CookOnce(Cook.Run), noticed);
                else Idle(idle);
            }
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            _mustCookAgain = true;
        }
    }

    // Schemas take longer to write than a plugin takes to compile, so they wait until the edit is in the game.
    private void Idle(Action idle)
    {
        idle();
        if (!_derivedFilesAreStale) return;
        _derivedFilesAreStale = false;
        try
        {
            Cook.WithClasses(Options with { PluginsBuilt = null }, CookOutput.RefreshDerivedFiles);
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            Player.CommandLine.Say($"warning: The schemas were not brought up to date. {exception.Message}");
        }
    }

    private void Listen()
    {
        try
        {
            _events = new(Options.Project.Root) { IncludeSubdirectories = true };
            _events.Changed += OnEvent;
            _events.Created += OnEvent;
            _events.Deleted += OnEvent;
            _events.Renamed += OnEvent;
            _events.EnableRaisingEvents = true;
        }
        catch (IOException exception)
        {
            Player.CommandLine.Say($"warning: Files are polled, as they cannot be watched. {exception.Message}");
        }
    }

    private void OnEvent(object sender, FileSystemEventArgs change)
    {
        if (change.Name?.StartsWith('.') != false) return;
        var path = change.FullPath;
        var isSkipped = _watched.Skipped.Exists(skipped => FolderListing.IsInside(path, skipped));
        if (!isSkipped || PathNames.AreSame(path, Options.Project.File)) _touched.Set();
    }
}
