namespace Galley.Tests;

/// <summary>What a character and simulated bodies do to each other.</summary>
public sealed class CharacterWeightTests : CharacterStage
{
    [Theory]
    [InlineData(1, 1, 5.9f)]
    [InlineData(20, 1, 5.1f)]
    [InlineData(20, 0.3f, 1.6f)]
    [InlineData(80, 1, 2.15f)]
    [InlineData(500, 1, 0)]
    public void It_pushes_a_crate_at_one_steady_speed(int mass, float input, float speed)
    {
        Play(Floor + Standing + Box("Crate", "1.5, 0.5, 0", "1, 1, 3", $"{Falls}, mass: {mass}"));
        Steer(new(input, 0, 0), 240);
        Steer(new(input, 0, 0), 40, _ =>
        {
            Assert.Equal(speed, Hero.Movement.Velocity.X, 0.12);
            Assert.Equal(speed, BodyOf("Crate").Velocity.X, 0.2);
        });
    }

    [Theory]
    [InlineData("class: SphereCollider, radius: 0.11")]
    [InlineData("class: BoxCollider, size: [0.2, 0.2, 0.2]")]
    [InlineData("class: CylinderCollider, radius: 0.04, height: 0.1")]
    public void It_kicks_a_small_thing_along_and_keeps_its_pace(string shape)
    {
        Play(Floor + Standing + $"Thing: {{position: [2, 0.11, 0], components: {{Body: {{{shape}, {Falls}, mass: 0.4}}}}}}");
        Run(30);
        Steer(Vector3.UnitX, 45, _ => Assert.True(Feet < 0.02f, $"It stepped {Feet} m up."));
        Assert.True(Find("Thing").Position.X > 3.5f, $"It lies at {Find("Thing").Position}.");
        Assert.True(Hero.Position.X > 3.7f, $"The character got to {Hero.Position}.");
    }

    [Fact]
    public void It_steps_over_a_small_thing_that_cannot_move()
    {
        Play(Floor + Standing + Box("Thing", "2, 0.1, 0", "0.2, 0.2, 0.2", Falls) + Box("Kerb", "2.6, 0.1, 0", "1, 0.2, 9"));
        Steer(Vector3.UnitX, 90);
        Assert.True(Hero.Position.X > 5, $"It got to {Hero.Position}.");
    }

    [Theory]
    [InlineData(40, true)]
    [InlineData(160, false)]
    public void A_seesaw_goes_down_on_the_heavier_side(int counterweight, bool heroSinks)
    {
        Play(Floor + "Hero: {class: Character, position: [2, 1.7, 0]}\n"
            + Box("Weight", "-2, 1.05, 0", "0.5, 0.5, 0.5", $"{Falls}, mass: {counterweight}, friction: 2") + """
            Plank:
              position: [0, 0.7, 0]
              components:
                Body: {class: BoxCollider, size: [6, 0.1, 1], simulatePhysics: true, mass: 20}
                Pivot: {class: HingeJoint, axis: [0, 0, 1]}
            """);
        Run(240);
        Assert.Equal(heroSinks ? -12.5 : 12.5, Angles.From(Find("Plank").Rotation).Roll, 1.5);
        Assert.Same(BodyOf("Plank"), Hero.Movement.Ground);
    }

    [Fact]
    public void A_bridge_sags_under_it_and_carries_it_across()
    {
        var planks = Enumerable.Range(0, 12).Select(i => $"P{i}: {{position: [{i + 2}, -0.05, 0], components: {{"
            + $"Body: {{class: BoxCollider, size: [0.96, 0.1, 2], {Falls}, mass: 5}}, "
            + $"Near: {{class: HingeJoint, axis: [0, 0, 1], position: [-0.5, 0, 0]{(i > 0 ? $", connectedTo: P{i - 1}/Body" : "")}}}"
            + (i == 11 ? ", Far: {class: HingeJoint, axis: [0, 0, 1], position: [0.5, 0, 0]}}}\n" : "}}\n"));
        Play(Standing + Box("Start", "-1, -0.5, 0", "4.9, 1, 3") + Box("End", "33.55, -0.5, 0", "40, 1, 3") + string.Concat(planks));
        Run(120);
        var (unloaded, lowest) = (Find("P6").Position.Y, 0f);
        Steer(new(0.5f, 0, 0), 330, _ => lowest = Math.Min(lowest, Feet));
        Assert.InRange(lowest, -1, unloaded + 0.05f - 0.01f);
        Assert.True(Hero.Position.X > 14 && Hero.Movement.Ground == BodyOf("End"), $"It got to {Hero.Position}.");
    }

    [Theory]
    [InlineData(0.05f, 0.3f)]
    [InlineData(1, 0.45f)]
    [InlineData(30, 0)]
    public void A_light_crate_lies_still_under_it_and_sleeps(float mass, float offCentre)
    {
        Play(Floor + FormattableString.Invariant($"Hero: {{class: Character, position: [{offCentre}, 2.2, 0]}}\n")
            + Box("Crate", "0, 0.5, 0", body: FormattableString.Invariant($"{Falls}, mass: {mass}")));
        Run(240);
        Near(new(0, 0.5f, 0), Find("Crate").Position);
        Assert.True(BodyOf("Crate").IsSleeping && Hero.Movement.IsGrounded);
        Hero.Jump();
        Steer(default, 120, _ => Near(new(0, 0.5f, 0), Find("Crate").Position));
    }

    [Theory]
    [InlineData(2000, 4, 1.5f, 3)]
    [InlineData(2000, 40, 35, 45)]
    [InlineData(1, 4, 0, 0.02f)]
    public void A_body_shoves_it_by_its_momentum(int mass, int speed, float least, float most)
    {
        Play(Floor + Standing + Box(
            "Sledge", "-3, 0.75, 0", "1.5, 1.5, 4", $"{Falls}, friction: 0, mass: {mass}, velocity: [{speed}, 0, 0]"));
        Steer(default, 70, _ => Assert.True(Find("Sledge").Position.X < Hero.Position.X - 0.4f));
        Assert.InRange(Hero.Position.X, least, most);
    }

    [Fact]
    public void A_heavy_body_cannot_shove_it_into_a_wall()
    {
        Play(Floor + Standing + Box("Wall", "1, 2, 0", "0.1, 4, 9")
            + Box("Sledge", "-3, 0.75, 0", "1.5, 1.5, 4", $"{Falls}, friction: 0, mass: 5000, velocity: [8, 0, 0]"));
        Run(180);
        Near(new(0.546f, 0.904f, 0), Hero.Position);
        Assert.InRange(Find("Sledge").Position.X, -0.8f, -0.55f);
    }
}
