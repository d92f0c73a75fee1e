namespace Galley.Tests;

public sealed class CharacterTests : CharacterStage
{
    [Theory]
    [InlineData("0.1", 1, true)]
    [InlineData("0.34", 1, true)]
    [InlineData("0.34", 0.1f, true)]
    [InlineData("0.38", 1, false)]
    [InlineData("1", 1, false)]
    public void It_walks_up_a_step_no_higher_than_its_step_height(string height, float input, bool climbs)
    {
        Play(Floor + Standing + Box("Step", $"21, {height}, 0", "40, 2, 9"));
        Find("Step").Position -= Vector3.UnitY;
        Walk(input, 180);
        Assert.Equal(climbs ? BodyOf("Step").Position.Y + 1 : 0, Feet, 0.01);
        Assert.Equal(climbs, Hero.Position.X > 1);
    }

    [Theory]
    [InlineData(20, true)]
    [InlineData(44, true)]
    [InlineData(55, false)]
    public void It_walks_up_and_down_a_slope_no_steeper_than_its_limit_without_leaving_the_ground(int degrees, bool climbs)
    {
        Play(Floor + Standing + Box("Ramp", "2, 0, 0", "40, 0.1, 9", rotation: $"0, 0, {degrees}"));
        Walk(1, 60);
        Assert.Equal(climbs, Feet > 1);
        Walk(0, 20);
        var top = Hero.Position;
        Walk(0, 30);
        Near(top, Hero.Position, 0.001f);
        Walk(-1, 90);
        Assert.Equal(0, Feet, 0.01);
    }

    [Fact]
    public void It_jumps_higher_when_the_button_is_held_and_lands_once()
    {
        Play(Floor + Standing);
        Run(10);
        var landings = 0;
        Hero.Movement.Landed += _ => landings++;
        Assert.Equal(25 / (2 * 9.81), Apex(releaseAt: 99), 0.01);
        Assert.InRange(Apex(releaseAt: 5), 0.4, 0.7);
        Assert.Equal(2, landings);

        float Apex(int releaseAt) => Enumerable.Range(0, 80).Max(tick =>
        {
            if (tick is 0 or 10) Hero.Jump();
            if (tick == releaseAt) Hero.StopJumping();
            Run(1);
            return Feet;
        });
    }

    [Fact]
    public void It_falls_off_an_edge()
    {
        Play(Box("Ledge", "0, -0.5, 0") + Standing);
        Run(10);
        Hero.Movement.Velocity = new(12, 0, 0);
        Run(60);
        Assert.True(!Hero.Movement.IsGrounded && Feet < -2);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(-2)]
    public void It_rides_a_platform_that_moves_and_turns(float rise)
    {
        Play(Standing + Box("Deck", "-2, -0.5, 0", "9, 1, 9"));
        Run(10);
        for (var tick = 1; tick <= 60; tick++)
        {
            (Find("Deck").Position, Find("Deck").Rotation) =
                (Find("Deck").Position + (new Vector3(3, rise, 0) / 60), new Angles(0, tick * 1.5f));
            Run(1);
        }
        Near(new(1, rise + 0.904f, -2), Hero.Position);
        Near(-Vector3.UnitX, Hero.Forward);
    }

    [Fact]
    public void It_is_not_dragged_after_a_platform_that_left_while_its_movement_was_off()
    {
        Play(Standing + Box("Deck", "0, -0.5, 0"));
        Run(10);
        Hero.Movement.Enabled = false;
        Find("Deck").Position += new Vector3(50, 0, 0);
        Run(10);
        Hero.Movement.Enabled = true;
        Run(1);
        Assert.Equal(0, Hero.Position.X, 0.01);
    }

    [Fact]
    public void Attached_to_the_platform_that_it_stands_on_it_is_carried_only_once()
    {
        Play(Standing + Box("Deck", "-2, -0.5, 0", "19, 1, 19"));
        Run(10);
        Hero.AttachTo(Find("Deck"), keepWorldTransform: true);
        for (var tick = 1; tick <= 60; tick++)
        {
            Find("Deck").Position += new Vector3(3, 0, 0) / 60;
            Find("Deck").Rotation = new Angles(0, tick * 1.5f);
            Run(1);
        }
        Near(new(1, 0.904f, -2), Hero.Position);
        Near(-Vector3.UnitX, Hero.Forward);
    }

    [Fact]
    public void It_pushes_a_light_crate_and_not_a_heavy_one()
    {
        Play(Floor + Standing + Box("Light", "2, 0.5, 0", body: "simulatePhysics: true, mass: 20")
            + Box("Heavy", "-2, 0.5, 0", body: "simulatePhysics: true, mass: 900"));
        Walk(1, 90);
        Assert.True(Find("Light").Position.X > 4);
        Walk(-1, 240);
        Assert.Equal(-2, Find("Heavy").Position.X, 0.05);
    }

    [Fact]
    public void It_can_jump_out_from_between_two_steep_slopes()
    {
        Play(Standing + Box("A", "0, -1, 0", "9, 0.1, 9", rotation: "0, 0, 60") + Box("B", "0, -1, 0", "9, 0.1, 9", rotation: "0, 0, -60"));
        Run(60);
        var wedged = Feet;
        Hero.Jump();
        Run(25);
        Assert.True(Feet > wedged + 1);
    }

    private void Walk(float input, int ticks)
    {
        for (var tick = 0; tick < ticks; tick++)
        {
            Hero.AddMovementInput(Vector3.UnitX, input);
            Run(1);
            Assert.True(Hero.Movement.IsGrounded || World.TickCount < 5, $"In the air at {Hero.Position}.");
        }
    }
}
