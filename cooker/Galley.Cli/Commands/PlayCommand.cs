using Galley.Cooker.Pipeline;
using Galley.Hosting;
using Galley.Player;
using Galley.Player.Windowing;

namespace Galley.Cli.Commands;

internal sealed class PlayCommand : GalleyCommand
{
    private const int TicksWithoutDisplay = 600;

    private readonly PlayerOptions _player;

    public PlayCommand()
        : base("play", "Cook, then run the game.", "play --level /Game/Yard.level") => _player = new(this);

    protected override int Run()
    {
        var report = CookOutput.Run(new(Folder));
        if (!report.Succeeded) return CommandLine.Failed;
        var settings = SettingsFor(report);
        if (settings.Headless || settings.ScreenshotFile is not null || DisplayProbe.FindProblem() is not { } problem) return Session.Run(settings);
        var ticks = settings.Ticks ?? TicksWithoutDisplay;
        CommandLine.Say($"{problem} Running {ticks} ticks headless instead.");
        return Session.Run(settings with { Headless = true, Ticks = ticks }, ShowWhatRan);
    }

    private static void ShowWhatRan(Game game)
    {
        var world = game.World;
        Output.Line($"Ran {Output.Count(world.TickCount, "tick")} of {world.LevelId}, with {Output.Count(world.All<Actor>().Count, "actor")} and {Output.Count(world.All<Component>().Count, "component")}.");
    }

    // A mod is played in its game.
    private PlayerSettings SettingsFor(CookReport report)
    {
        var settings = _player.Read(Parsed, report.BaseGame ?? report.Output!);
        return report.BaseGame is null ? settings : settings with { Game = settings.Game with { Mods = [report.Output!, .. settings.Game.Mods], ModsFolder = null } };
    }
}
