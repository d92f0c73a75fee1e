using System.CommandLine;
using Galley.Cli.Live;
using Galley.Cooker.Icons;
using Galley.Cooker.Pipeline;
using Galley.Hosting;
using Galley.Player;
using Galley.Player.Windowing;

namespace Galley.Cli.Commands;

internal sealed class PlayCommand : GalleyCommand
{
    private const int TicksWithoutDisplay = 600;

    private readonly Option<bool> _watch;
    private readonly PlayerOptions _player;

    public PlayCommand()
        : base("play", "Cook, then run the game.", "play --watch --level /Game/Yard.level") =>
        (_watch, _player) = (AddOption<bool>("--watch", "Apply every saved change, to content or code, to the running game."), new(this));

    protected override int Run()
    {
        if (Parsed.GetValue(_watch)) return Watch();
        var report = Restart.WasForGame ? new([]) { Output = Project.Output, BaseGame = Project.BaseGame } : CookOutput.Run(new(Folder));
        return report.Succeeded ? Play(SettingsFor(report), TicksWithoutDisplay) : CommandLine.Failed;
    }

    private static int Play(PlayerSettings settings, long? ticksWithoutDisplay)
    {
        if (settings.Headless || settings.ScreenshotFile is not null || DisplayProbe.FindProblem() is not { } problem)
            return Session.Run(settings);
        var ticks = settings.Ticks ?? ticksWithoutDisplay;
        CommandLine.Say($"{problem} Running {(ticks is null ? "" : $"{ticks} ticks ")}headless instead.");
        return Session.Run(settings with { Headless = true, Ticks = ticks }, ShowWhatRan);
    }

    private static void ShowWhatRan(Game game)
    {
        var world = game.World;
        var actors = Output.Count(world.All<Actor>().Count, "actor");
        var components = Output.Count(world.All<Component>().Count, "component");
        Output.Line($"Ran {Output.Count(game.TicksRun, "tick")} of {world.LevelId}, with {actors} and {components}.");
    }

    private int Watch()
    {
        using var watcher = new ProjectWatcher(Folder);
        var report = watcher.CookOnce(options => CookOutput.Run(options));
        if (!report.Succeeded) return CommandLine.Failed;
        var live = new LiveSession(Folder, report.Diagnostics);
        return Play(live.Attach(SettingsFor(report)) with { Opened = StartWatching }, ticksWithoutDisplay: null);

        void StartWatching()
        {
            // The watcher's threads outlive this version of the game's code, and must hold nothing of it.
            using (ExecutionContext.SuppressFlow()) watcher.Start(live.OnCooked, live.OnIdle);
            Output.Line("Watching for changes. Ctrl+C stops.");
        }
    }

    private PlayerSettings SettingsFor(CookReport report)
    {
        var settings = _player.Read(Parsed, report.BaseGame ?? report.Output!) with
        {
            Icon = () => GameIcon.Render(Project, ProgramInfo.IconSides),
        };
        if (report.BaseGame is null) return settings;
        return settings with { Game = InstalledGame.WithMod(settings.Game, report.Output!, new(report.BaseGame, Folder.Root)) };
    }
}
