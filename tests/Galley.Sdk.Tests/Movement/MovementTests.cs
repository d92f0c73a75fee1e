namespace Galley.Tests;

public sealed class MovementTests : Stage
{
    private const string Glider =
        "Pawn: {class: Pawn, components: {Body: {class: SphereCollider, radius: 0.4, profile: Pawn}, Move: {class: Glide}}}\n";

    [Fact]
    public void A_custom_movement_goes_as_far_diagonally_as_straight()
    {
        Play(Glider);
        Steer(new(1, 0, 1), 60);
        Assert.Equal(1.5, Find("Pawn").Position.Length(), 0.001);
    }

    [Fact]
    public void It_slides_along_a_wall_at_45_degrees_and_stops_in_the_corner()
    {
        Play(Glider + Box("Wall", "1, 0, 0", "1, 4, 20") + Box("End", "0, 0, 4", "20, 4, 1"));
        Steer(new(1, 0, 1), 30);
        var before = Find("Pawn").Position;
        Steer(new(1, 0, 1), 60);
        Near(new(0, 0, 1.0607f), Find("Pawn").Position - before, 0.002f);
        Steer(new(1, 0, 1), 200);
        Near(new(0.095f, 0, 3.095f), Find("Pawn").Position, 0.005f);
    }

    [Theory]
    [InlineData("class: BoxCollider", "class: SphereCollider")]
    [InlineData("class: BoxCollider", "class: BoxCollider")]
    [InlineData("class: MeshCollider, mesh: /Engine/Cube", "class: CapsuleCollider, height: 1")]
    [InlineData("class: MeshCollider, mesh: /Engine/Cube", "class: BoxCollider")]
    public void Any_actor_that_starts_in_the_floor_gets_out_and_slides_over_its_seams(string tile, string shape)
    {
        var tiles = Enumerable.Range(0, 8).Select(
            i => $"T{i}: {{position: [{i * 2}, -1, 0], scale: [2, 2, 2], components: {{Body: {{{tile}}}}}}}\n");
        Play(string.Concat(tiles) + $"Pawn: {{position: [0, 0.3, 0], components: {{Body: {{{shape}}}, Move: {{class: Glide}}}}}}");
        Steer(new(1, -1, 0), 600);
        Near(new(10.607f, 0.504f, 0), Find("Pawn").Position, 0.03f);
    }

    [Fact]
    public void The_floating_pawn_reaches_top_speed_in_18_ticks_and_stops_in_9()
    {
        Project.Settings("input: {axes: {Go: {W: 1}}}");
        Play(
            "Pawn: {class: Pawn, autoPossess: player, "
            + "components: {Move: {class: FloatingPawnMovement}, Keys: {class: PawnControls, moveForward: Go}}}",
            input: "0 press W\n30 release W");
        var speeds = Enumerable.Range(0, 39).Select(_ =>
        {
            Run(1);
            return MathF.Round(Get<MovementComponent>("Pawn").Velocity.Length(), 3);
        }).ToList();
        Assert.Equal((17, 38), (speeds.IndexOf(12), speeds.IndexOf(0)));
    }

    [Fact]
    public void Movement_input_that_nothing_consumes_gives_one_warning()
    {
        Play(Glider + "Stuck: {class: Pawn}");
        for (var tick = 0; tick < 90; tick++)
        {
            foreach (var pawn in World.All<Pawn>()) pawn.AddMovementInput(Vector3.UnitX);
            Run(1);
        }
        Assert.Contains("nothing consumes", Assert.Single(Project.Reports).Text);
    }

    [Fact]
    public void A_projectile_bounces_off_a_thin_wall_with_its_share_of_the_speed_and_expires()
    {
        Play(Box("Wall", "0, 0, -5", "9, 9, 0.1") + """
            Shot:
              lifeSpan: 3
              components:
                Body: {class: SphereCollider, radius: 0.15}
                Move: {class: ProjectileMovement, initialSpeed: 40, maxSpeed: 30, restitution: 0.3,
                  gravityScale: 0, rotationFollowsVelocity: true}
            """);
        var (shot, struckAt) = (Get<ProjectileMovement>("Shot"), new List<Vector3>());
        shot.Actor.Collided += _ => struckAt.Add(shot.Velocity);
        Run(179);
        Near(new(0, 0, -30), Assert.Single(struckAt));
        Near(new(0, 0, 9), shot.Velocity);
        Near(Vector3.UnitZ, shot.Actor.Forward);
        Run(1);
        Assert.False(shot.IsValid);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("0.5")]
    public void A_projectile_falls_in_an_arc_and_comes_to_rest(string restitution)
    {
        Play(
            Floor
            + $"Shot: {{position: [0, 9, 0], "
            + $"components: {{Body: {{class: SphereCollider}}, "
            + $"Move: {{class: ProjectileMovement, initialSpeed: 3, restitution: {restitution}}}}}}}");
        var stops = 0;
        Get<ProjectileMovement>("Shot").Stopped += _ => stops++;
        Run(60);
        Near(new(0, 9 - 4.905f, -3), Find("Shot").Position);
        Run(400);
        Assert.Equal((1, 0.5), (stops, Math.Round(Find("Shot").Position.Y, 1)));
    }

    [Fact]
    public void A_projectile_that_its_hit_handler_switches_off_stays_where_it_struck()
    {
        Play(Box("Wall", "0, 0, -5.5", "9, 9, 1") + """
            Arrow:
              components:
                Body: {class: SphereCollider}
                Move: {class: ProjectileMovement, initialSpeed: 100, restitution: 1, gravityScale: 0}
            """);
        Find("Arrow").Collided += _ => Get<ProjectileMovement>("Arrow").Enabled = false;
        Run(10);
        Near(new(0, 0, -4.5f), Find("Arrow").Position);
    }

    [Fact]
    public void A_rotating_movement_turns_about_its_pivot()
    {
        Play("Fan: {components: {Spin: {class: RotatingMovement, rate: [0, 90, 0], pivot: [1, 0, 0]}}}");
        Run(60);
        Near(-Vector3.UnitX, Find("Fan").Forward);
        Near(new(1, 0, 1), Find("Fan").Position);
    }

    [Fact]
    public void A_spring_arm_lags_ignores_its_parents_roll_and_shortens_at_a_wall()
    {
        Play(Box("Wall", "20, 0, 2.5", "9, 20, 1") + """
            Pawn:
              components:
                Body: {class: SphereCollider}
                Arm: {class: SpringArm, length: 4, rotation: [-45, 0, 0], absoluteRotation: true, lagSpeed: 3}
                Eye: {class: Camera, attach: Arm, socket: End}
            """);
        Near(new(0, 2.828f, 2.828f), World.Camera!.Position);
        (Find("Pawn").Position, Find("Pawn").Rotation) = (new(20, 0, 0), new Angles(30, 60, 90));
        Run(1);
        Near(new(1, 2.828f, 2.828f), World.Camera.Position);
        Run(240);
        Near(new(20, 1.88f, 1.88f), World.Camera.Position);
        Assert.Equal(-45, Angles.From(World.Camera.Rotation).Pitch, 0.01);
    }

    [Fact]
    public void A_closed_spline_gives_points_by_key_by_distance_and_by_nearness()
    {
        Play(
            "Loop: {position: [0, 1, 0], "
            + "components: {Path: {class: Spline, closed: true, points: [[5, 0, 0], [0, 0, 5], [-5, 0, 0], [0, 0, -5]]}}}");
        var path = Get<Spline>("Loop");
        Near(new(0, 1, 5), path.PositionAt(5));
        Near(new(0, 1, -5), path.PositionAt(-1));
        Near(Vector3.UnitZ, path.DirectionAt(0));
        Near(new(-5, 1, 0), path.PositionAtDistance(path.Length * 1.5f));
        Near(-Vector3.UnitX, path.DirectionAtDistance(path.Length / 4));
        Assert.Equal(3.9, path.NearestKey(path.PositionAt(3.9f) + Vector3.UnitY), 0.002);
        Assert.Equal(7, path.DistanceAt(path.KeyAtDistance(7)), 0.001);
        (path.Closed, path.Points) = (false, [default, new(3, 0, 0)]);
        Assert.Equal(3, path.Length, 0.001);
        Near(new(3, 1, 0), path.NearestPoint(new(9, 9, 9)));
        path.Points.Clear();
        Near(new(0, 1, 0), path.PositionAtDistance(2));
    }

    [Fact]
    public void Interpolation_never_overshoots()
    {
        Assert.Equal(2, Interpolate.To(0, 10, 0.1f, 2));
        Assert.Equal(10, Interpolate.To(0, 10, 9, 2));
        Assert.Equal(10, Interpolate.To(0, 10, 0.1f, 0));
        Assert.Equal((-3, -10), (Interpolate.Towards(0, -10, 3), Interpolate.Towards(0, -10, 30)));
        Assert.Equal(-170, Angles.From(Interpolate.Towards(new Angles(0, 170), new Angles(0, -100), 20)).Yaw, 0.01);
        Assert.Equal((-170, Vector3.Zero), (Angles.Wrap(190), Vector3.Zero.Normalized()));
    }

    [Theory]
    [InlineData(1, "components: {Body: {class: SphereCollider, radius: 0.4}, Move: {class: FloatingPawnMovement}}")]
    [InlineData(2, "components: {Body: {class: BoxCollider, size: [0.6, 0.6, 0.6]}, Move: {class: FloatingPawnMovement}}")]
    [InlineData(3, "components: {Body: {class: CylinderCollider, radius: 0.3}, Move: {class: Glide}}")]
    [InlineData(4, "class: Character")]
    [InlineData(5, "class: Character")]
    public void A_random_walk_through_a_cluttered_room_never_ends_a_tick_inside_anything(int seed, string pawn)
    {
        var random = new SeededRandom(seed);
        string[] shapes = ["BoxCollider", "SphereCollider", "CapsuleCollider", "CylinderCollider", "ConvexCollider, mesh: /Engine/Cone",
            "MeshCollider, mesh: /Engine/Cube"];
        var clutter =
            Enumerable.Range(0, 30).Select(i => $"C{i}: {{position: [{random.Next(11) - 5}, {random.Next(2)}, {random.Next(11) - 5}], "
            + $"rotation: [{random.Next(2) * random.Next(90)}, {random.Next(90)}, 0], "
            + $"scale: [1.{random.Next(9)}, 0.{2 + random.Next(8)}, 1], "
            + $"components: {{Body: {{class: {shapes[i % shapes.Length]}}}}}}}\n");
        Play(Floor + Box("Roof", "0, 6, 0", "20, 0.1, 20") + Box("N", "0, 3, -6", "20, 8, 0.1") + Box("S", "0, 3, 6", "20, 8, 0.1")
            + Box("E", "6, 3, 0", "0.1, 8, 20") + Box("W", "-6, 3, 0", "0.1, 8, 20") + string.Concat(clutter)
            + $"Pawn: {{position: [0, 4, 0], {pawn}}}");
        var (body, hits, travelled) = (BodyOf("Pawn"), new List<Hit>(), 0f);
        for (var leg = 0; leg < 100; leg++)
        {
            var way = random.Direction() - (Vector3.UnitY * 0.3f);
            if (leg % 4 == 0) (body.Actor as Character)?.Jump();
            for (var tick = 0; tick < 25; tick++)
            {
                var before = body.Position;
                Steer(way, 1);
                travelled += Vector3.Distance(before, body.Position);
                World.Physics.SweepAll(
                    body.ShapeAt(Vector3.One), body.Position, body.Position, hits, new() { Ignore = body.Actor }, body.Rotation);
                Assert.True(hits.TrueForAll(hit => hit.Penetration < 0.002f), $"Inside {hits.FirstOrDefault()} at tick {World.TickCount}.");
                Assert.True(body.Position is { X: > -6 and < 6, Y: > 0 and < 6, Z: > -6 and < 6 }, $"Out of the room at {body.Position}.");
            }
        }
        Assert.True(travelled > 25, $"It stuck after {travelled} m.");
    }

    private void Steer(Vector3 direction, int ticks)
    {
        for (var tick = 0; tick < ticks; tick++)
        {
            Get<MovementComponent>("Pawn").AddInput(direction);
            Run(1);
        }
    }

    private sealed class Glide : MovementComponent
    {
        protected override void Tick(float deltaTime)
        {
            var move = ConsumeInput() * 1.5f * deltaTime;
            if (SafeMove(move, out var hit)) SlideAlongSurface(move, hit);
        }
    }
}
