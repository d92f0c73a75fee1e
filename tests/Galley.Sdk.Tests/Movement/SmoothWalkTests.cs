namespace Galley.Tests;

/// <summary>Nothing that a walker only brushes slows it, holds it or takes it off the ground.</summary>
public sealed class SmoothWalkTests : CharacterStage
{
    [Theory]
    [InlineData(0, 0.2f)]
    [InlineData(17, 1)]
    [InlineData(133, 2)]
    public void It_slides_along_a_wall_of_mesh_tiles_as_along_one_box(int yaw, float inwards)
    {
        Play(Floor + Standing + $"Wall:\n  rotation: [0, {yaw}, 0]\n  components:\n    Turn: {{class: SceneComponent}}\n" + string.Concat(
            Enumerable.Range(0, 40)
                .Select(i => $"    T{i}: {{class: MeshCollider, mesh: /Engine/Cube, position: [{i / 2}, {i % 2}.5, 1]}}\n")));
        var (along, into) = (Find("Wall").Root.Right, -Find("Wall").Root.Forward);
        var input = Vector3.Normalize(along + (into * inwards));
        Steer(input, 60);
        var before = Hero.Position;
        Steer(input, 100, _ =>
        {
            Assert.Equal(0.1 * Vector3.Dot(input, along), Vector3.Dot(Hero.Position - before, along), 0.002);
            before = Hero.Position;
        });
    }

    [Fact]
    public void Small_bumps_cost_it_no_speed_and_no_footing()
    {
        Play(Floor + Standing + string.Concat(
            Enumerable.Range(2, 12).Select(i => Box($"B{i}", $"{i}, 0, 0", $"0.{1 + (i % 4)}, 0.{i % 5}5, 9"))));
        Steer(Vector3.UnitX, 15);
        Steer(Vector3.UnitX, 150, _ => Assert.True(Hero.Movement is { IsGrounded: true, Velocity.X: > 5.9f }));
        Assert.True(Hero.Position.X > 15, $"It got to {Hero.Position}.");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5f)]
    [InlineData(1.5f)]
    public void It_takes_stairs_up_and_down_at_any_angle_on_foot(float sideways)
    {
        Play(Floor + Standing + string.Concat(Enumerable.Range(0, 10).Select(i =>
            Box($"S{i}", FormattableString.Invariant($"{21 + (0.3 * i)}, {0.2 * i}, 0"), "40, 0.4, 90"))));
        Run(5);
        Steer(new(1, 0, sideways), 90, _ => Assert.True(Hero.Movement.IsGrounded));
        Assert.Equal(2, Feet, 0.01);
        Steer(new(-1, 0, sideways), 110, _ => Assert.True(Hero.Movement.IsGrounded));
        Assert.Equal(0, Feet, 0.01);
    }

    [Fact]
    public void Pressing_on_a_wall_does_not_slow_its_fall()
    {
        Play("Hero: {class: Character, position: [0, 30, 0]}\nFree: {class: Character, position: [-5, 30, 0]}\n" + string.Concat(
            Enumerable.Range(0, 32)
                .Select(i => $"T{i}: {{position: [1, {i}, 0], components: {{B: {{class: MeshCollider, mesh: /Engine/Cube}}}}}}\n")));
        Steer(Vector3.UnitX, 120);
        Assert.Equal(Find("Free").Position.Y, Hero.Position.Y, 0.02);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(25)]
    public void A_jump_into_a_ceiling_comes_straight_down_again(int tilt)
    {
        Play(Floor + Standing + Box("Ceiling", "0, 2.4, 0", "4, 0.2, 4", rotation: $"0, 0, {tilt}"));
        Run(5);
        Hero.Jump();
        Steer(new(-0.2f, 0, 0), 45);
        Assert.True(Hero.Movement.IsGrounded);
    }

    [Theory]
    [InlineData(-0.5f)]
    [InlineData(0.5f)]
    public void It_stays_on_foot_on_a_fast_lift(float stride)
    {
        Play(Floor + Standing);
        Run(5);
        Steer(Vector3.UnitX, 60, _ =>
        {
            Assert.True(Hero.Movement.IsGrounded);
            Assert.Equal(Find("Floor").Position.Y + 0.504f, Feet, 0.003);
            Find("Floor").Position += new Vector3(0, stride, 0);
        });
    }

    [Fact]
    public void A_wall_that_it_walks_into_pushes_it_back_and_lets_it_go()
    {
        Play(Floor + Standing + Box("Wall", "3, 1.5, 0", "1, 3, 9"));
        Steer(Vector3.UnitX, 90, _ => Find("Wall").Position -= new Vector3(0.1f, 0, 0));
        Assert.Equal(Find("Wall").Position.X - 0.8f, Hero.Position.X, 0.01);
        Steer(-Vector3.UnitX, 30);
        Assert.True(Hero.Position.X < Find("Wall").Position.X - 3);
    }

    [Fact]
    public void It_crouches_and_stands_on_a_slope_without_leaving_it()
    {
        Play(Standing + Box("Ramp", "0, -1, 0", "40, 1, 9", rotation: "0, 0, 35"));
        Run(30);
        Steer(Vector3.UnitX, 120, tick =>
        {
            Assert.True(Hero.Movement.IsGrounded);
            Assert.Equal(tick % 20 is > 0 and <= 10, Hero.Movement.IsCrouching);
            if (tick % 20 == 0) Hero.Movement.Crouch();
            if (tick % 20 == 10) Hero.Movement.StopCrouching();
        });
    }
}
