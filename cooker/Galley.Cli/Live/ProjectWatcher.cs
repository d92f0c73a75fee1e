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
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(150);
    private static readonly TimeSpan Polling = TimeSpan.FromMilliseconds(400);

    private readonly CancellationTokenSource _stop = new();
    private readonly AutoResetEvent _touched = new(false);
    private readonly WarmState _warm;
    private FileSystemWatcher? _events;
    private Thread? _thread;
    private WatchedFiles _watched = new([], [], [], []);
    private string? _seen;
    private bool _isSettled;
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
    public CookReport CookOnce(Func<CookOptions, Action<WatchedFiles>, CookReport> cook)
    {
        var started = FileStamp.Now;
        var report = cook(Options, watched => _watched = watched with { Outputs = [] });
        // A file saved during the cook, or just before it, may have been missed, so it is cooked once more to be sure.
        (_seen, _isSettled) = Fingerprint(started);
        return report;
    }

    /// <param name="cooked">Told of each cook, on the watcher's thread, with the stopwatch timestamp at which its change was seen.</param>
    /// <param name="idle">Runs now and then while nothing changes.</param>
    public void Start(Action<CookReport, long> cooked, Action idle)
    {
        Listen();
        var projects = _watched.Files.Where(file => file.EndsWith(".csproj", StringComparison.OrdinalIgnoreCase)).Distinct().ToList();
        new Thread(() => _warm.Compiler.Prepare(new MsBuild(Options.Project, []), projects)) { IsBackground = true, Priority = ThreadPriority.BelowNormal }.Start();
        _thread = new(() => Watch(cooked, idle)) { IsBackground = true };
        _thread.Start();
    }

    public void Dispose()
    {
        _events?.Dispose();
        _stop.Cancel();
        _thread?.Join();
        _warm.Dispose();
    }

    private void Watch(Action<CookReport, long> cooked, Action idle)
    {
        try
        {
            for (var wait = Settling; WaitHandle.WaitAny([_stop.Token.WaitHandle, _touched], wait) != 0;)
            {
                var noticed = Stopwatch.GetTimestamp();
                for (var burst = 0; burst < 100 && _touched.WaitOne(Quiet); burst++) _stop.Token.ThrowIfCancellationRequested();
                var looked = Stopwatch.GetTimestamp();
                var (hash, _) = Fingerprint(0);
                var cost = Stopwatch.GetElapsedTime(looked);
                if (hash != _seen || !_isSettled) cooked(CookOnce(Cook.Run), noticed);
                else Idle(idle);
                // Polling is the safety net, and takes at most a twentieth of a core.
                wait = _isSettled ? Polling + (cost * 20) : Settling;
            }
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            _isSettled = false;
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
            Cook.Analyze(Options with { PluginsBuilt = null }, CookOutput.RefreshDerivedFiles);
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            Player.CommandLine.Say($"warning: The schemas were not brought up to date. {exception.Message}");
        }
    }

    private (string Hash, bool IsSettled) Fingerprint(long time)
    {
        try
        {
            return _watched.Fingerprint(new(Options.Project.Root), time);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // A folder went while it was being listed.
            return (exception.Message, false);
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
        if (change.Name?.StartsWith('.') == false && (change.FullPath == Options.Project.File || !_watched.Skipped.Exists(skipped => FolderListing.IsInside(change.FullPath, skipped)))) _touched.Set();
    }
}
