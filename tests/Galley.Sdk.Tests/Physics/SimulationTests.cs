namespace Galley.Tests;

public sealed class SimulationTests : Stage
{
    [Theory]
    [InlineData("class: BoxCollider", 1)]
    [InlineData("class: SphereCollider, radius: 0.25", 0.5)]
    [InlineData("class: CapsuleCollider, radius: 0.25, height: 1.5, lockRotation: true", 1.5)]
    [InlineData("class: CylinderCollider, height: 0.5", 0.5)]
    [InlineData("class: ConvexCollider, mesh: /Engine/Cube", 1)]
    public void Every_shape_falls_and_sleeps_on_the_floor_at_its_scaled_size(string shape, float height)
    {
        Play(Floor + $"Thing: {{position: [0, 3, 0], scale: [2, 2, 2], components: {{Body: {{{shape}, {Falls}}}}}}}");
        Run(240);
        Assert.Equal(height, Find("Thing").Position.Y, 0.02);
        Assert.True(BodyOf("Thing").IsSleeping);
    }

    [Fact]
    public void A_body_falls_from_the_first_tick_and_its_velocity_is_in_the_dump()
    {
        Play(Ball("Ball", "0, 0, 0", $"{Falls}, linearDamping: 0"));
        Run(60);
        Near(new(0, -9.81f, 0), BodyOf("Ball").Velocity);
        Game.WriteDump(Project.PathOf("dump.json"));
        var dump = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(Project.PathOf("dump.json")))!;
        Assert.Equal(-9.81, (double)dump["actors"]![0]!["components"]!["Body"]!["velocity"]![1]!, 0.02);
    }

    [Fact]
    public void Colliders_under_a_simulated_one_are_one_body_that_turns_about_their_centre()
    {
        Play($"Pair: {{components: {{Body: {{class: BoxCollider, mass: 2, {Floats}}}, "
            + "Other: {class: BoxCollider, position: [2, 0, 0]}}}");
        BodyOf("Pair").AngularVelocity = new(0, 180, 0);
        Run(60);
        Near(new(2, 0, 0), Find("Pair").Position);
        Assert.True(World.Physics.Raycast(new(0, 5, 0), new(0, -5, 0), out var hit));
        Assert.Equal("Other", hit.Other.Name);
        hit.Other.AddImpulse(new(0, 4, 0));
        Near(new(0, 2, 0), BodyOf("Pair").Velocity);
    }

    [Fact]
    public void A_simulated_collider_that_is_not_the_root_carries_its_actor()
    {
        Play(
            Floor
            + $"Crate: {{position: [0, 3, 0], "
            + $"components: {{Pivot: {{class: SceneComponent}}, Body: {{class: BoxCollider, position: [0, 0.5, 0], {Falls}}}}}}}");
        Run(120);
        Near(Vector3.Zero, Find("Crate").Position);
    }

    [Fact]
    public void Forces_impulses_torques_and_velocity_changes_follow_Newton()
    {
        Play(Ball("Ball", "0, 0, 0", $"{Floats}, mass: 10, radius: 1"));
        var ball = BodyOf("Ball");
        for (var tick = 0; tick < 60; tick++)
        {
            ball.AddForce(new(20, 0, 0));
            ball.AddTorque(new(0, 4, 0));
            Run(1);
        }
        ball.AddImpulse(new(0, 30, 0));
        ball.AddVelocity(new(0, 0, 4));
        Near(new(2, 3, 4), ball.Velocity);
        Near(new(0, float.RadiansToDegrees(1), 0), ball.AngularVelocity, 0.5f);
        ball.Teleport(new(50, 0, 0));
        Run(60);
        Near(new(52, 3, 4), ball.Position);
        Assert.Throws<ArgumentException>(() => ball.AddForce(new(float.NaN)));
    }

    [Fact]
    public void A_tall_box_struck_near_its_top_falls_over()
    {
        Play(Floor + Box("Tall", "0, 1.5, 0", "0.5, 3, 0.5", $"{Falls}, mass: 10"));
        Run(120);
        BodyOf("Tall").AddImpulse(new(15, 0, 0), new(-0.25f, 2.8f, 0));
        Run(240);
        Assert.Equal(0.25, Find("Tall").Position.Y, 0.03);
    }

    [Fact]
    public void Damping_friction_and_restitution_do_what_they_say()
    {
        Play(Floor + Ball("Damped", "0, 9, 9", $"{Falls}, useGravity: false, linearDamping: 1, velocity: [10, 0, 0]")
            + Box("Ice", "0, 0.5, 0", body: $"{Falls}, friction: 0, velocity: [3, 0, 0]")
            + Box("Wood", "0, 0.5, 3", body: $"{Falls}, velocity: [3, 0, 0]")
            + Ball("Rubber", "0, 1, 6", $"{Floats}, restitution: 0.8, velocity: [0, -5, 0]"));
        Run(60);
        Assert.Equal(10 / Math.E, BodyOf("Damped").Velocity.X, 0.1);
        Assert.Equal(3, BodyOf("Ice").Velocity.X, 0.1);
        Assert.Equal(0, BodyOf("Wood").Velocity.X, 0.05);
        Assert.Equal(4, BodyOf("Rubber").Velocity.Y, 0.2);
    }

    [Fact]
    public void Properties_set_during_play_take_effect()
    {
        Play(Floor + Box("Crate", "0, 3, 0"));
        Run(10);
        Assert.Equal(3, Find("Crate").Position.Y);
        BodyOf("Crate").SimulatePhysics = true;
        Get<BoxCollider>("Crate").Size = new(2);
        Run(200);
        Assert.Equal(1, Find("Crate").Position.Y, 0.02);
        BodyOf("Floor").Profile = "NoCollision";
        Run(60);
        Assert.True(Find("Crate").Position.Y < -2);
    }

    [Fact]
    public void A_static_collider_that_is_moved_wakes_and_carries_what_lies_on_it()
    {
        Play(Box("Lift", "0, -0.5, 0", "6, 1, 6") + Box("Crate", "0, 0.5, 0", body: Falls));
        Run(120);
        for (var tick = 0; tick < 120; tick++)
        {
            Find("Lift").Position += new Vector3(1, 0.5f, 0) / 60;
            Run(1);
        }
        Near(new(2, 1.5f, 0), Find("Crate").Position, 0.15f);
        Run(120);
        Near(default, BodyOf("Lift").Velocity);
        Near(default, BodyOf("Crate").Velocity);
    }

    [Fact]
    public void An_actor_below_the_kill_height_is_destroyed()
    {
        Project.Settings("collision: {killHeight: -3}");
        Play(Ball("Ball", "0, 0, 0", Falls) + "Walker: {class: Character, position: [5, 0, 0]}");
        Run(30);
        Assert.Equal(2, World.All<Actor>().Count);
        Run(30);
        Assert.Empty(World.All<Actor>());
    }

    [Fact]
    public void A_mesh_scaled_until_its_triangles_have_no_area_and_a_collider_at_NaN_break_nothing()
    {
        Play("Flat: {scale: [9, 0, 9], components: {Body: {class: MeshCollider, mesh: /Engine/Sphere}}}\n" + Ball("Ball", "0, 2, 0", Falls)
            + Ball("Lost", "9, 9, 9"));
        Find("Lost").Position = new(float.NaN);
        Run(90);
        Assert.Equal(0.5, Find("Ball").Position.Y, 0.03);
        Assert.Contains("NaN", Assert.Single(Project.Reports).Text);
    }

    [Fact]
    public void A_simulated_mesh_collider_is_a_cook_error()
    {
        WriteLevel($"Rock: {{components: {{Body: {{class: MeshCollider, mesh: /Engine/Cube, {Falls}}}}}}}");
        Assert.Contains("ConvexCollider", Project.CookError().Message);
    }

    [Fact]
    public void A_reaction_can_make_a_body_jump()
    {
        Play($$"""
            Ball:
              class: Jumper
              jump: [{call: Body.AddImpulse, impulse: [0, 5, 0]}]
              components:
                Body: {class: SphereCollider, {{Floats}} }
            """);
        Run(60);
        Near(new(0, 5, 0), Find("Ball").Position);
    }

    private sealed class Jumper : Actor
    {
        [Property] public Reaction Jump { get; set; } = new();

        protected override void BeginPlay() => Jump.Run(this);
    }
}
