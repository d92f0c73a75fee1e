using CollidingPawn;

namespace Showcase.Tests;

public sealed class CollidingPawnTests
{
    private const float SouthWall = 4.95f, Radius = 0.4f;

    [Fact]
    public void It_moves_a_metre_and_a_half_in_a_second_straight_or_diagonally()
    {
        using var game = Sample.Play("CollidingPawn", "CollidingPawnWalk");
        Assert.Equal(1.5f, MoveUntil(game, 60).Z, 0.005f);
        var diagonal = MoveUntil(game, 120);
        Assert.Equal(1.5f, diagonal.Length(), 0.005f);
        Assert.Equal(diagonal.X, diagonal.Z, 0.005f);
    }

    [Fact]
    public void It_slides_along_a_wall_without_entering_it_and_the_arm_draws_in()
    {
        using var game = Sample.Play("CollidingPawn", "CollidingPawnWalk");
        var (wisp, arm) = (game.Find<Wisp>("Wisp"), game.Find<SpringArm>("Wisp/Arm"));
        Assert.Equal(4, arm.CurrentLength, 0.01f);
        var farthestAtContact = 0f;
        wisp.Collided += _ => farthestAtContact = Math.Max(farthestAtContact, wisp.Position.Z + Radius);

        game.AdvanceTo(240);
        Assert.Equal(1.06f, MoveUntil(game, 300).Length(), 0.005f);
        Assert.InRange(wisp.Position.Z + Radius, SouthWall - 0.01f, SouthWall);
        Assert.InRange(farthestAtContact, SouthWall - 0.01f, SouthWall);
        Assert.InRange(arm.CurrentLength, 0.1f, 1);
    }

    [Fact]
    public void The_mouse_turns_it_and_space_toggles_its_fire()
    {
        using var game = Sample.Play("CollidingPawn");
        var wisp = game.Find<Wisp>("Wisp");
        game.Move("MouseX", 600).Advance(10);
        Assert.Equal(1, wisp.Forward.X, 0.001f);
        Assert.Equal(0, wisp.Fire.ParticleCount);
        game.Tap("Space").Advance(10);
        Assert.True(wisp.Fire.ParticleCount > 0);
        game.Tap("Space").Advance(180);
        Assert.Equal(0, wisp.Fire.ParticleCount);
    }

    [Fact]
    public void Lighting_every_candle_wins()
    {
        using var game = Sample.Play("CollidingPawn", "CollidingPawnCandles");
        Assert.Equal($"Candles to light: {game.World.All<Candle>().Count}", game.Hud("Goal"));
        Assert.Equal("Candles to light: 1", game.AdvanceTo(540).Hud("Goal"));
        game.AdvanceTo(740).AssertEnded(GameState.Won);
        Assert.Equal(0.8f + Radius, game.Find<Wisp>("Wisp").Position.Y, 0.01f);
    }

    private static Vector3 MoveUntil(TestGame game, int tick)
    {
        var before = game.Find<Wisp>("Wisp").Position;
        return game.AdvanceTo(tick).Find<Wisp>("Wisp").Position - before;
    }
}
