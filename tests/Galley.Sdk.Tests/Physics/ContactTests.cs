namespace Galley.Tests;

public sealed class ContactTests : Stage
{
    [Fact]
    public void A_five_centimetre_ball_at_a_hundred_metres_a_second_hits_a_thin_wall()
    {
        Play(Box("Wall", "10.3, 0, 0", "0.1, 5, 5") + Ball("Ball", "0, 0, 0", $"{Floats}, radius: 0.025, velocity: [100, 0, 0]"));
        var hits = new List<Hit>();
        BodyOf("Ball").Collided += hits.Add;
        Run(30);
        Assert.True(Find("Ball").Position.X < 10.25f);
        Assert.Equal(100, hits[0].Impulse, 5f);
    }

    [Theory]
    [InlineData("class: BoxCollider", "class: BoxCollider")]
    [InlineData("class: BoxCollider", "class: SphereCollider")]
    [InlineData("class: MeshCollider, mesh: /Engine/Cube", "class: BoxCollider")]
    [InlineData("class: MeshCollider, mesh: /Engine/Cube", "class: SphereCollider")]
    public void A_body_slides_over_seams_without_a_snag(string tile, string slider)
    {
        var tiles = Enumerable.Range(0, 8).Select(
            i => $"T{i}: {{position: [{i * 2}, -1, 0], scale: [2, 2, 2], components: {{Body: {{{tile}}}}}}}\n");
        Play(string.Concat(tiles)
            + $"Puck: {{position: [0, 0.5, 0], components: {{Body: {{{slider}, {Falls}, friction: 0, linearDamping: 0}}}}}}");
        Run(30);
        BodyOf("Puck").Velocity = new(4, 0, 0);
        for (var tick = 0; tick < 180; tick++)
        {
            Run(1);
            Near(new(4, 0, 0), BodyOf("Puck").Velocity, 0.25f);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(10)]
    [InlineData(77)]
    public void A_small_ball_bounces_alike_at_any_speed_with_one_hit(int speed)
    {
        Play(Floor + Ball("Ball", "0, 0.73, 0", $"{Floats}, radius: 0.05, restitution: 0.8, velocity: [0, -{speed}, 0]"));
        var hits = 0;
        Find("Ball").Collided += _ => hits++;
        Run(40);
        Assert.Equal((1, 0.8), (hits, Math.Round(BodyOf("Ball").Velocity.Y / speed, 1)));
    }

    [Fact]
    public void Bodies_that_are_teleported_every_tick_still_hit_each_other()
    {
        Play(Box("A", "-2, 0, 0", body: Falls) + Box("B", "2, 0, 0", body: Falls));
        var hits = 0;
        Find("A").Collided += _ => hits++;
        for (var tick = 0; tick < 30 && hits == 0; tick++)
        {
            foreach (var body in World.All<Collider>()) body.Teleport(Interpolate.To(body.Position, default, 1 / 60f, 4));
            Run(1);
        }
        Assert.Equal(1, hits);
    }

    [Theory]
    [InlineData("Floor")]
    [InlineData("Crate")]
    public void A_change_of_friction_reaches_a_contact_that_has_already_begun(string icy)
    {
        Play(Floor + Box("Crate", "0, 0.5, 0", body: Falls));
        Run(30);
        BodyOf(icy).Friction = 0;
        BodyOf("Crate").Velocity = new(3, 0, 0);
        Run(60);
        Assert.Equal(3, BodyOf("Crate").Velocity.X, 0.1);
    }

    [Fact]
    public void A_body_asleep_on_a_slope_slides_when_the_slope_turns_to_ice()
    {
        Play(Box("Slope", "0, 0, 0", "40, 1, 9", rotation: "0, 0, 15") + Box("Crate", "0, 1.04, 0", body: Falls, rotation: "0, 0, 15"));
        Run(180);
        Assert.True(BodyOf("Crate").IsSleeping);
        BodyOf("Slope").Friction = 0;
        Run(90);
        Assert.True(Find("Crate").Position.X < -2);
    }
}
