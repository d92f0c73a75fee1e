namespace Galley.Tests;

public sealed class SleepTests : Stage
{
    [Theory]
    [InlineData(0.3f)]
    [InlineData(0.001f)]
    public void A_slow_drift_or_spin_goes_on(float speed)
    {
        Play(Box("Drifter", "0, 5, 0", body: Floats) + Box("Spinner", "0, 5, 5", body: Floats));
        BodyOf("Drifter").Velocity = new(speed, 0, 0);
        BodyOf("Spinner").AngularVelocity = new(0, 50 * speed, 0);
        Run(600);
        Assert.Equal(10 * speed, Find("Drifter").Position.X, speed / 100);
        Assert.Equal(500 * speed, Angles.From(Find("Spinner").Rotation).Yaw, speed);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    [InlineData(60)]
    public void A_body_that_is_put_to_sleep_stays_until_it_is_woken(int ticksFirst)
    {
        Play(Floor + Box("Crate", "0, 4, 0", body: $"{Falls}, velocity: [9, 0, 0]"));
        Run(ticksFirst);
        var place = Find("Crate").Position;
        BodyOf("Crate").Sleep();
        Run(30);
        Assert.True(BodyOf("Crate").IsSleeping);
        Near(place, Find("Crate").Position);
        BodyOf("Crate").Wake();
        Run(90);
        Assert.Equal(0.5, Find("Crate").Position.Y, 0.01);
    }

    [Fact]
    public void A_ball_rolls_down_a_slope_of_one_degree()
    {
        Play(Box("Ramp", "0, -0.5, 0", "60, 1, 9", rotation: "0, 0, -1") + Ball("Ball", "0, 0.5, 0", $"{Falls}, angularDamping: 0"));
        Run(600);
        // Five sevenths of g sin 1°, for ten seconds.
        Assert.Equal(6.1, Find("Ball").Position.X, 0.4);
    }

    [Fact]
    public void A_crate_rides_a_lift_that_only_creeps()
    {
        Play(Floor + Box("Crate", "0, 0.5, 0", body: Falls));
        Run(120);
        Assert.True(BodyOf("Crate").IsSleeping);
        for (var tick = 0; tick < 600; tick++)
        {
            Find("Floor").Position -= new Vector3(0, 0.0002f, 0);
            Run(1);
        }
        Assert.Equal(0.38, Find("Crate").Position.Y, 0.005);
    }

    [Theory]
    [InlineData(10, 1, 0)]
    [InlineData(10, 8, 0)]
    [InlineData(12, 12, 1)]
    public void A_tower_a_wall_or_a_pyramid_sleeps_as_it_was_built(int rows, int width, int taper)
    {
        var places = Enumerable.Range(0, rows).SelectMany(row => Enumerable.Range(0, width - (row * taper))
            .Select(column => new Vector3((1.02f * column) + (width == 1 ? 0 : taper == 0 ? row % 2 * 0.3f : row * 0.51f), 0.5f + row, 0)))
            .ToList();
        Play(Floor + string.Concat(places.Select((at, i) => Box($"B{i}", FormattableString.Invariant($"{at.X}, {at.Y}, 0"), body: Falls))));
        Run(600);
        Assert.All(places.Index(), brick => Near(brick.Item, Find($"B{brick.Index}").Position, 0.15f));
        Assert.True(BodyOf("B0").IsSleeping);
    }

    [Fact]
    public void A_stack_of_ten_hulls_stands_awake()
    {
        Play(Floor + string.Concat(Enumerable.Range(0, 10).Select(i => $"B{i}: {{position: [0.0{i % 3}, {i}.5, 0], "
            + $"components: {{Body: {{class: ConvexCollider, mesh: /Engine/Cube, {Falls}, canSleep: false}}}}}}\n")));
        Run(1200);
        Near(new(0, 9.5f, 0), Find("B9").Position, 0.15f);
    }

    [Fact]
    public void A_heap_comes_to_rest_and_sleeps_with_no_velocity()
    {
        Play(Floor + string.Concat(Enumerable.Range(0, 30).Select(i =>
            Box($"B{i}", $"{i % 3}.{i % 4}, {1 + (i / 3)}, 0.{i % 7}", "0.6, 0.4, 0.5", Falls, $"{i * 7}, {i * 13}, 0"))));
        Run(600);
        Assert.All(World.All<Collider>().Where(body => body.IsSimulated), body => Assert.True(body.IsSleeping && body.Velocity == default));
    }
}
