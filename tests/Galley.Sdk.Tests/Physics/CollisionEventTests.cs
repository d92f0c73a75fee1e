namespace Galley.Tests;

public sealed class CollisionEventTests : Stage
{
    private const string Zone = "Zone: {class: Witness, components: {Body: {class: BoxCollider, size: [2, 2, 2], profile: Trigger}}}\n";

    private List<string> Heard => Get<Witness>("Zone").Heard;

    [Fact]
    public void A_collider_moved_through_a_trigger_begins_and_ends_once_and_the_floor_is_not_reported()
    {
        Play(Floor + Zone + Ball("Ball", "-3, 1, 0", "profile: Pawn"));
        for (var tick = 0; tick < 60; tick++)
        {
            Find("Ball").Position += new Vector3(0.1f, 0, 0);
            Run(1);
        }
        Assert.Equal(["begin Ball", "end Ball"], Heard);
    }

    [Theory]
    [InlineData("destroy")]
    [InlineData("teleport")]
    [InlineData("disable")]
    [InlineData("remove")]
    [InlineData("ignore")]
    [InlineData("destroy trigger")]
    public void An_overlap_ends_exactly_once_however_it_ends(string how)
    {
        Play(Zone + Ball("Ball", "0, 0, 0", "simulatePhysics: true, useGravity: false"));
        var (ball, heard, own) = (BodyOf("Ball"), Heard, new List<string>());
        ball.OverlapBegan += overlap => own.Add($"begin {overlap.Actor.Name}");
        ball.OverlapEnded += overlap => own.Add($"end {overlap.Actor.Name}");
        Run(100);
        Action end = how switch
        {
            "destroy" => ball.Actor.Destroy,
            "teleport" => () => ball.Teleport(new(9, 0, 0)),
            "disable" => () => ball.Enabled = false,
            "remove" => ball.Remove,
            "ignore" => () => ball.SetResponse("Trigger", CollisionResponse.Ignore),
            _ => Find("Zone").Destroy,
        };
        end();
        Run(3);
        Assert.Equal(["begin Ball", "end Ball"], heard);
        Assert.Equal(["begin Zone", "end Zone"], own);
    }

    [Fact]
    public void An_actor_hears_once_of_an_actor_with_two_colliders()
    {
        Play(Zone
            + "Pair: {components: {A: {class: SphereCollider, profile: OverlapAll}, B: {class: SphereCollider, profile: OverlapAll}}}");
        Run(1);
        Assert.Equal(2, BodyOf("Zone").GetOverlaps([]));
        BodyOf("Pair").Enabled = false;
        Run(1);
        Assert.Equal(["begin Pair"], Heard);
        Find("Pair").Destroy();
        Assert.Equal(["begin Pair", "end Pair"], Heard);
    }

    [Fact]
    public void A_laser_that_touches_two_enemies_removes_one_and_itself()
    {
        Play(Box("A", "0.4, 0, 0", "0.5, 1, 1", "profile: OverlapAll") + Box("B", "-0.4, 0, 0", "0.5, 1, 1", "profile: OverlapAll")
            + Ball("Laser", "0, 0, 0", "profile: OverlapAll"));
        Find("Laser").OverlapBegan += overlap =>
        {
            overlap.Actor.Destroy();
            overlap.Self.Actor.Destroy();
        };
        Run(2);
        Assert.Equal("B", Assert.Single(World.All<Actor>()).Name);
    }

    [Fact]
    public void A_coin_that_destroys_itself_is_still_heard_by_the_other_side()
    {
        Play(Ball("Coin", "0, 0, 0", "profile: OverlapAll") + Zone);
        BodyOf("Coin").OverlapBegan += overlap => overlap.Self.Actor.Destroy();
        Run(2);
        Assert.Equal(["begin Coin", "end Coin"], Heard);
    }

    [Fact]
    public void A_swept_move_through_a_whole_trigger_in_one_tick_is_heard()
    {
        Play(
            Zone + "Shot: {position: [0, 0, 5], "
            + "components: {Body: {class: SphereCollider}, Move: {class: ProjectileMovement, initialSpeed: 900}}}");
        Run(2);
        Assert.Equal(["begin Shot", "end Shot"], Heard);
    }

    [Fact]
    public void Both_sides_of_a_hit_get_its_point_normal_and_impulse()
    {
        Play(Floor + Ball("Ball", "2, 1, 3", "simulatePhysics: true, useGravity: false, mass: 4, velocity: [0, -5, 0]"));
        List<Hit> ball = [], floor = [];
        BodyOf("Ball").Collided += ball.Add;
        Find("Floor").Collided += floor.Add;
        Run(30);
        Near(new(2, 0, 3), Assert.Single(ball).Point, 0.1f);
        Near(Vector3.UnitY, ball[0].Normal);
        Near(-Vector3.UnitY, Assert.Single(floor).Normal);
        Assert.Equal(20, ball[0].Impulse, 1f);
        Assert.Equal(("Floor", "Ball"), (ball[0].Actor.Name, floor[0].Actor.Name));
    }

    [Fact]
    public void The_weaker_response_wins_with_the_projects_own_channels()
    {
        Project.Settings(
            "collision: {channels: {Shot: block}, profiles: {Shot: {channel: Shot, default: block, responses: {Pawn: overlap}}}}");
        Play(Floor + Zone.Replace("Witness,", "Witness, position: [0, 2, 0],").Replace("Trigger", "Pawn")
            + Box("Trigger", "0, 4, 0", body: "profile: Trigger")
            + Ball("Shot", "0, 6, 0", "simulatePhysics: true, profile: Shot, radius: 0.2"));
        Run(150);
        Assert.Equal(["begin Shot", "end Shot"], Heard);
        Assert.Equal(0.2, Find("Shot").Position.Y, 0.02);
        Assert.Contains("Did you mean 'Shot'?", Assert.Throws<ArgumentException>(() => BodyOf("Shot").Profile = "Shoot").Message);
    }

    [Theory]
    [InlineData("", "profile: Trigegr", "Trigger")]
    [InlineData("", "responses: {Pwan: ignore}", "Pawn")]
    [InlineData("collision: {profiles: {Ghost: {responses: {Camrea: ignore}}}}", "", "Camera")]
    public void A_misspelt_profile_or_channel_is_a_cook_error(string settings, string body, string meant)
    {
        Project.Settings(settings);
        WriteLevel(Ball("Ball", "0, 0, 0", body));
        Assert.Contains($"Did you mean '{meant}'?", Project.CookError().Message);
    }

    [Fact]
    public void Rays_sweeps_and_overlap_queries_obey_their_filters()
    {
        Play(Box("Zone", "2, 0, 0", body: "profile: Trigger") + Ball("Pawn", "5, 0, 0", "profile: Pawn")
            + "Wall: {position: [9, 0, 0], scale: [2, -4, 4], components: {Body: {class: MeshCollider, mesh: /Engine/Cube}}}");
        var (physics, end, hits, found) = (World.Physics, new Vector3(20, 0, 0), new List<Hit>(), new List<Collider>());
        Assert.True(physics.Raycast(default, end, out var hit));
        Near(new(4.5f, 0, 0), hit.Point, 0.001f);
        Near(-Vector3.UnitX, hit.Normal);
        Assert.False(physics.Raycast(default, new(4, 0, 0), out _));
        physics.RaycastAll(default, end, hits, new() { IncludeOverlaps = true });
        Assert.Equal([1.5, 4.5, 8], hits.Select(each => Math.Round(each.Distance, 3)));
        Assert.All<QueryFilter>([new() { Ignore = Find("Pawn") }, new() { Channel = "Camera" }, new() { OnlyChannel = "World" },
            new() { Where = c => c is MeshCollider }], filter =>
        {
            Assert.True(physics.Sweep(CollisionShape.Box(Vector3.One), default, end, out var swept, filter));
            Assert.Equal(7.5, swept.Distance, 0.002);
            Near(-Vector3.UnitX, swept.Normal);
        });
        Assert.Equal(2, physics.SweepAll(CollisionShape.Capsule(0.2f, 1), default, end, hits));
        Assert.Equal(2, physics.Overlap(CollisionShape.Sphere(2), new(7, 0, 0), found));
        Assert.Equal(0, physics.Overlap(CollisionShape.Cylinder(0.5f, 1), new(7, 0, 0), found));
    }

    [Fact]
    public void A_sweep_that_starts_inside_says_how_to_get_out()
    {
        Play(Floor);
        Assert.True(World.Physics.Sweep(CollisionShape.Sphere(0.5f), new(0, -0.1f, 0), new(5, -0.1f, 0), out var hit));
        Near(Vector3.UnitY, hit.Normal);
        Assert.Equal(0.6, hit.Penetration, 0.01);
    }

    private sealed class Witness : Actor
    {
        public List<string> Heard { get; } = [];

        protected internal override void OnOverlapBegan(Overlap overlap) => Heard.Add($"begin {overlap.Actor.Name}");

        protected internal override void OnOverlapEnded(Overlap overlap) => Heard.Add($"end {overlap.Actor.Name}");
    }
}
