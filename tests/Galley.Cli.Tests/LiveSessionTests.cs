using System.Diagnostics;
using Galley.Cli.Live;
using Galley.Player;

namespace Galley.Cli.Tests;

public sealed class LiveSessionTests
{
    [Fact]
    public void The_next_good_save_clears_a_failed_reload_from_over_the_game()
    {
        const string Source = "public sealed class Hooks : Plugin { protected override void Start() { } }";
        using var project = YardProject.Make();
        var game = project.Settings($"plugins: [{project.Dll("Game", Source)}]").Play();
        var live = new LiveSession(project.Options.Project, []);
        var settings = live.Attach(new PlayerSettings(game.Options));

        Assert.NotNull(NoticeAfter(Source.Replace("{ }", "=> throw new Exception();")));
        Assert.Null(NoticeAfter(Source));

        string? NoticeAfter(string source)
        {
            project.Dll("Game", source);
            live.OnCooked(project.Cook(), Stopwatch.GetTimestamp());
            settings.BetweenTicks!(game);
            return settings.Notice!();
        }
    }
}
