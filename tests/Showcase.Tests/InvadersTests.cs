using Invaders;

namespace Showcase.Tests;

public sealed class InvadersTests
{
    private const int FleetSize = 34;

    [Fact]
    public void A_laser_removes_exactly_one_invader_and_itself()
    {
        using var game = Sample.Play("Invaders", "InvadersOneShot");
        var laser = Assert.Single(game.Advance().World.All<Laser>());
        game.AdvanceUntil(() => game.World.All<Invader>().Count < FleetSize);
        Assert.False(laser.IsValid);
        Assert.Equal("Score: 10", game.Advance(60).Hud("Goal"));
        Assert.Equal(FleetSize - 1, game.World.All<Invader>().Count);
    }

    [Fact]
    public void A_laser_that_touches_two_at_once_still_removes_one()
    {
        using var game = Sample.Play("Invaders");
        var (first, second) = (game.World.All<Invader>().First(), game.World.All<Invader>().Last());
        second.Position = first.Position;
        game.World.Spawn<Laser>(new("/Game/Invaders/Laser.actor"), first.Position);
        game.Advance(5);
        Assert.NotEqual(first.IsValid, second.IsValid);
    }

    [Fact]
    public void A_recorded_game_wins()
    {
        using var game = Sample.Play("Invaders", "InvadersWin");
        game.AdvanceUntil(() => game.World.GameMode!.State != GameState.Playing);
        game.AssertEnded(GameState.Won);
        Assert.Equal("Score: 660", game.Hud("Goal"));
    }

    [Fact]
    public void Three_bombs_lose_the_game_and_R_starts_it_again()
    {
        using var game = Sample.Play("Invaders");
        for (var lives = 2; lives >= 0; lives--)
        {
            game.AdvanceUntil(() => game.World.Player!.Pawn is not null);
            game.World.Spawn<Laser>(new("/Game/Invaders/Bomb.actor"), game.World.Player!.Pawn!.Position);
            Assert.Equal($"Lives: {lives}", game.Advance(2).Hud("Lives"));
        }
        game.AssertEnded(GameState.Lost);
        Assert.Equal("Lives: 3", game.Tap("R").Advance(2).Hud("Lives"));
        Assert.Equal(GameState.Playing, game.World.GameMode!.State);
    }

    [Fact]
    public void The_waves_ship_and_their_importer_does_not()
    {
        var libraries = Directory.GetFiles(SampleGame.Build, "*.dll", SearchOption.AllDirectories).Select(Path.GetFileName).ToList();
        Assert.Contains("/Game/Invaders/First.wave", SampleGame.Shipped());
        Assert.Contains(libraries, name => name!.StartsWith("Invaders", StringComparison.Ordinal));
        Assert.DoesNotContain(libraries, name => name!.Contains("Importer", StringComparison.Ordinal));
    }
}
