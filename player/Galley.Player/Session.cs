using System.Diagnostics;
using Galley.Hosting;
using Galley.Packages;
using Galley.Player.Failures;
using Galley.Player.Windowing;

namespace Galley.Player;

/// <summary>One run of a game, with a window or without, from opening the build to the exit code.</summary>
internal sealed class Session(Game game, PlayerSettings settings, CancellationToken stop)
{
    /// <summary>Seconds. After a longer stall the game goes on from now, and does not race to catch up.</summary>
    public const double LongestStall = 0.25;

    public Game Game { get; } = game;

    public PlayerSettings Settings { get; } = settings;

    /// <summary>Whether no more ticks are to run.</summary>
    public bool IsOver => Game.TicksRun >= Settings.Ticks || Game.World.WantsToQuit || stop.IsCancellationRequested;

    /// <param name="settings">What to run.</param>
    /// <param name="finished">Sees the game after its last tick.</param>
    public static int Run(PlayerSettings settings, Action<Game>? finished = null)
    {
        using var failures = new FailureReporter(settings);
        try
        {
            return Play(settings with { Game = failures.Logging(settings.Game) }, finished);
        }
        catch (Exception exception) when (failures.IsWanted && exception is not RestartException)
        {
            failures.ReportFatal(exception);
            return CommandLine.Failed;
        }
    }

    /// <summary>Writes the file of <c>--save</c>. It has a thumbnail if the window is still open.</summary>
    public void SaveIfAsked()
    {
        if (Settings.SaveFile is { } file) Game.Save(file);
    }

    private static int Play(PlayerSettings settings, Action<Game>? finished)
    {
        if (settings.Shipped is not null && !BuildFolder.IsBuild(BuildFolder.Find(settings.Game.BuildFolder)))
            throw new GalleyException($"The game's files are missing from {settings.Game.BuildFolder}. Unpack or install it again.");
        var draws = !settings.Headless || settings.ScreenshotFile is not null;
        if (draws && DisplayProbe.FindProblem() is { } problem)
        {
            var advice = settings.ScreenshotFile is null
                ? "Add --headless to run with no window."
                : "A screenshot needs one; on a server, use xvfb-run.";
            // The advice is for developers. A player has no use for a game with no window.
            var isForPlayer = settings is { Shipped: not null, Ticks: null, ScreenshotFile: null };
            throw new GalleyException(isForPlayer ? problem : $"{problem} {advice}");
        }
        using var stop = new StopSignal();
        using var game = Game.Open(settings.Game with { MayRestart = true, IsPlayed = settings.Ticks is null });
        Restart.IsAllowed = false;
        game.World.Thread.IsFixed = true;
        var session = new Session(game, settings, stop.Token);
        settings.Opened?.Invoke();
        if (settings.Headless) session.RunHeadless();
        if (draws) GameWindow.Run(session);
        else session.SaveIfAsked();
        if (settings.DumpFile is not null) game.WriteDump(settings.DumpFile);
        finished?.Invoke(game);
        game.Dispose();
        return game.HasFaulted && settings.Ticks is not null ? CommandLine.Failed : CommandLine.Done;
    }

    private void RunHeadless()
    {
        var clock = Stopwatch.StartNew();
        for (var due = 0d; !IsOver;)
        {
            Settings.BetweenTicks?.Invoke(Game);
            Game.Tick();
            if (Settings.Ticks is not null) continue;
            due = Math.Max(due + Game.World.FixedStep, clock.Elapsed.TotalSeconds - LongestStall);
            stop.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Max(0, due - clock.Elapsed.TotalSeconds)));
        }
    }
}
