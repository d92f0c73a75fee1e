namespace Galley.Tests;

public sealed class SteepSlopeTests : CharacterStage
{
    public static TheoryData<int, int, float, bool> Cliffs
    {
        get
        {
            var cliffs = new TheoryData<int, int, float, bool>();
            foreach (var degrees in new[] { 47, 60, 75, 85, 89 })
                foreach (var (ticksBetweenJumps, sideways) in new[] { (1, 0f), (10, 0.7f), (30, 0) })
                    cliffs.Add(degrees, ticksBetweenJumps, sideways, degrees % 2 == 0);
            return cliffs;
        }
    }

    [Theory]
    [MemberData(nameof(Cliffs))]
    public void Jumping_at_a_cliff_rises_no_higher_than_one_jump(int degrees, int ticksBetweenJumps, float sideways, bool isMesh)
    {
        Play(Floor + Standing + Slope("Cliff", 2, degrees, isMesh));
        Hero.Movement.AirControl = 1;
        Steer(new(1, 0, sideways), 400, tick =>
        {
            if (tick % ticksBetweenJumps == 0) Hero.Jump();
            Assert.True(Feet < JumpHeight + 0.02f, $"It is {Feet} m up at tick {tick}.");
        });
    }

    [Theory]
    [InlineData(47, 1)]
    [InlineData(50, 0.3f)]
    [InlineData(80, 1)]
    public void Steering_into_a_steep_slope_does_not_hang_on_it(int degrees, float airControl)
    {
        Play(Floor + Standing + Slope("Cliff", 2, degrees, isMesh: false));
        Hero.Movement.AirControl = airControl;
        Hero.Position = new(1.5f + (6 / MathF.Tan(float.DegreesToRadians(degrees))), 7, 0);
        Steer(Vector3.UnitX, 130);
        Assert.True(Hero.Movement.IsGrounded && Feet < 0.02f, $"It is {Feet} m up.");
    }

    [Fact]
    public void The_corner_between_a_wall_and_a_steep_slope_is_no_way_up()
    {
        Play(Floor + Standing + Slope("Cliff", 2, 55, isMesh: false) + Box("Wall", "2, 0, 3", "60, 60, 0.2", rotation: "0, -60, 0"));
        Steer(new(0.5f, 0, 1), 400, tick =>
        {
            if (tick % 20 == 0) Hero.Jump();
            Assert.True(Feet < JumpHeight + 0.02f, $"It is {Feet} m up at tick {tick}.");
        });
    }

    [Theory]
    [InlineData(60, 120)]
    [InlineData(50, 90)]
    [InlineData(80, 105)]
    public void Between_two_steep_slopes_it_lands_walks_and_jumps(int right, int left)
    {
        Play("Hero: {class: Character, position: [0.2, 6, 0]}\n" + Slope("Right", 0, right, false) + Slope("Left", 0, left, false));
        var landings = 0;
        Hero.Movement.Landed += _ => landings++;
        Run(150);
        var rest = Hero.Position;
        Steer(Vector3.UnitZ, 30, _ => Assert.True(Hero.Movement.IsGrounded));
        Assert.True(Hero.Position.Z > 2, $"It got to {Hero.Position}.");
        Steer(Vector3.UnitX, 30, _ => Assert.True(Hero.Movement.IsGrounded));
        Assert.Equal((1, true), (landings, Math.Abs(rest.Y - Hero.Position.Y) < 0.03f));
        Hero.Jump();
        Run(30);
        Assert.Equal(rest.Y + JumpHeight, Hero.Position.Y, 0.04);
    }

    private static string Slope(string name, int foot, int degrees, bool isMesh) => isMesh
        ? $"{name}: {{position: [{foot}, 0, 0], rotation: [0, 0, {degrees}], scale: [80, 1, 80], "
            + "components: {Body: {class: MeshCollider, mesh: /Engine/Plane}}}\n"
        : Box(name, $"{foot}, 0, 0", "80, 0.01, 80", rotation: $"0, 0, {degrees}");
}
