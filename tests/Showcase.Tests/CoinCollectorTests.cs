using CoinCollector;

namespace Showcase.Tests;

public sealed class CoinCollectorTests
{
    [Fact]
    public void A_plain_coin_goes_at_once_and_an_overridden_one_30_ticks_later()
    {
        using var game = Sample.Play("CoinCollector", "CoinCollectorRoll");
        var (plain, big) = (game.Find<Coin>("Coin1"), game.Find<Coin>("BigCoin1"));
        game.AdvanceUntil(() => plain.IsCollected);
        Assert.False(plain.IsValid);
        Assert.Equal("Coins: 1 / 12", game.Hud("Goal"));

        game.AdvanceUntil(() => big.IsCollected);
        Assert.Equal(1500, big.GetComponent<RotatingMovement>()!.Rate.Y);
        Assert.Equal(30, game.AdvanceUntil(() => !big.IsValid));
    }

    [Fact]
    public void The_camera_keeps_its_pitch_while_the_ball_rolls_jumps_falls_and_is_replaced()
    {
        using var game = Sample.Play("CoinCollector", "CoinCollectorRoll");
        var ball = game.World.Player!.Pawn!;
        var (highest, lowestUp) = (0f, 1f);
        game.AdvanceUntil(() =>
        {
            (highest, lowestUp) = (Math.Max(highest, ball.Position.Y), Math.Min(lowestUp, ball.Up.Y));
            Assert.Equal(-50, Angles.From(game.World.Camera!.Rotation).Pitch, 0.01f);
            return !ball.IsValid;
        });
        Assert.True(highest > 1.6f && lowestUp < -0.9f, $"It rose to {highest} m, and its top turned down to {lowestUp}.");
        Assert.Equal(3, game.World.Player.Pawn!.Position.Z, 0.01f);
    }

    [Fact]
    public void Other_actors_collect_nothing()
    {
        using var game = Sample.Play("CoinCollector");
        var coin = game.Find<Coin>("Coin7");
        var touched = new List<Actor>();
        coin.OverlapBegan += overlap => touched.Add(overlap.Actor);
        var crate = game.World.Spawn<Actor>(new("/Game/Shared/Crate.actor"), coin.Position);
        var spare = game.World.Spawn<Ball>(new("/Game/CoinCollector/Ball.actor"), coin.Position + new Vector3(0, 0.9f, 0));

        Assert.Equal("Coins: 0 / 12", game.Advance(30).Hud("Goal"));
        Assert.True(coin.IsValid && touched.Contains(crate) && touched.Contains(spare));
    }

    [Fact]
    public void Every_coin_wins()
    {
        using var game = Sample.Play("CoinCollector");
        var body = game.World.Player!.Pawn!.GetComponent<Collider>()!;
        foreach (var place in game.World.All<Coin>().Select(coin => coin.Position).ToList())
        {
            Assert.Equal(GameState.Playing, game.World.GameMode!.State);
            body.Teleport(place);
            game.Advance(2);
        }
        game.AssertEnded(GameState.Won);
    }
}
