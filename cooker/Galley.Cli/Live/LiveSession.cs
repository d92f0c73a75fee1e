using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Pipeline;
using Galley.Cooker.Project;
using Galley.Hosting;
using Galley.Packages;
using Galley.Player;

namespace Galley.Cli.Live;

/// <summary>
/// Joins a watcher to a running game: each good cook is swapped in between two ticks, and each bad one is shown over the game.
/// </summary>
internal sealed class LiveSession(ProjectFolder project, IReadOnlyList<Diagnostic> shown)
{
    private const int MostErrorsOverGame = 8;

    private static readonly TimeSpan UnloadGrace = TimeSpan.FromSeconds(2);

    private readonly ConcurrentQueue<(long Since, string Plugin, WeakReference Context)> _retired = [];
    private IReadOnlyList<Diagnostic> _shown = shown;
    private long _changedAt;
    private long _heldChange;
    private volatile string? _notice;

    public PlayerSettings Attach(PlayerSettings settings) =>
        settings with { Game = settings.Game with { IsLive = true }, BetweenTicks = Swap, Notice = () => _notice };

    /// <summary>Runs on the watcher's thread.</summary>
    public void OnCooked(CookReport report, long changedAt)
    {
        var errors = report.Diagnostics.Where(diagnostic => diagnostic.IsError).Take(MostErrorsOverGame);
        _notice = report.Succeeded ? null : TerminalText.Safe(string.Join('\n', errors));
        if (report.Succeeded) Interlocked.CompareExchange(ref _changedAt, changedAt, 0);
        if (report.Diagnostics.SequenceEqual(_shown)) return;
        var wasBroken = _shown.Any(diagnostic => diagnostic.IsError);
        _shown = report.Diagnostics;
        CookOutput.ShowDiagnostics(report.Diagnostics, project);
        if (!report.Succeeded) CommandLine.Say("The game goes on with the last good version.");
        else if (wasBroken) CommandLine.Say("The errors are gone.");
    }

    /// <summary>Runs on the watcher's thread while nothing changes.</summary>
    public void OnIdle()
    {
        if (Interlocked.Exchange(ref _heldChange, 0) is not 0 and var changedAt)
        {
            _notice = null;
            Interlocked.CompareExchange(ref _changedAt, changedAt, 0);
        }
        CheckUnloaded();
    }

    /// <summary>Warns of old code that something still holds. It forces collections, so it waits until edits have paused.</summary>
    private void CheckUnloaded()
    {
        if (_retired.IsEmpty || _retired.Any(old => Stopwatch.GetElapsedTime(old.Since) < UnloadGrace)) return;
        var checking = new List<(long, string Plugin, WeakReference Context)>();
        while (_retired.TryDequeue(out var old)) checking.Add(old);
        for (var round = 0; round < 10 && checking.Exists(old => old.Context.IsAlive); round++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
        foreach (var plugin in checking.Where(old => old.Context.IsAlive).Select(old => old.Plugin).Distinct())
            CommandLine.Say($"warning: The old code of {plugin} cannot be unloaded, as something such as a thread or a static event "
                + "still holds it. Let go of that in Plugin.Stop. Play goes on.");
    }

    private void Swap(Game game)
    {
        if (Interlocked.Exchange(ref _changedAt, 0) is not 0 and var changedAt) Reload(game, changedAt);
    }

    // Its locals must not outlive it in the game loop's frame, where they would hold the old code.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Reload(Game game, long changedAt)
    {
        try
        {
            if (game.Reload() is not var (plugins, retired)) return;
            foreach (var (plugin, context) in plugins.Zip(retired)) _retired.Enqueue((Stopwatch.GetTimestamp(), plugin, context));
            var what = plugins.Count == 0 ? "content" : string.Join(", ", plugins);
            var elapsed = Stopwatch.GetElapsedTime(changedAt);
            Output.Line($"Reloaded {what} in {elapsed.TotalMilliseconds:0} ms, at tick {game.World.TickCount}.");
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception) || SourceSite.IsFromPlugin(exception))
        {
            CommandLine.Say(_notice = TerminalText.Safe($"error: The reload failed. {SourceSite.Describe(exception)}"));
            if (exception is FileHeldException) Interlocked.Exchange(ref _heldChange, changedAt);
        }
    }
}
