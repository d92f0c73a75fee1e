using static System.FormattableString;

namespace Galley.Tests;

/// <summary>Characters with random input, and bodies, are dropped into closed rooms full of things that stand at random.</summary>
public sealed class RandomRoomTests : Stage
{
    private const float Gravity = 9.81f, JumpHeight = 25 / (2 * Gravity);
    private const int Ticks = 500;

    private static readonly QueryFilter Scenery = new() { OnlyChannel = "World" };

    private static readonly string[] Furniture =
    [
        "stairs", "stairs_wide", "stairs_wood", "wall_broken", "wall_doorway", "wall_corner", "wall_sloped", "pillar", "column", "barrier",
        "barrel_large", "box_stacked", "crates_stacked", "table_long_broken", "bed_frame", "chair", "rubble_large", "rubble_half", "keg",
        "floor_tile_large_rocks", "floor_tile_big_spikes", "floor_dirt_large_rocky", "trunk_large_A",
    ];

    private static readonly string[] Shapes =
        ["BoxCollider, size: [1, 0.6, 0.8]", "SphereCollider", "CapsuleCollider, radius: 0.3, height: 1.4", "CylinderCollider"];

    private Random _random = null!;

    public static TheoryData<int, bool> Rooms
    {
        get
        {
            var rooms = new TheoryData<int, bool>();
            for (var room = 0; room < Fuzzing.Rounds(8); room++) rooms.Add(room / 2, room % 2 == 1);
            return rooms;
        }
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void A_character_stays_out_of_walls_climbs_only_ground_and_is_grounded_at_rest(int seed, bool isDungeon)
    {
        Furnish(seed, isDungeon, bodies: seed % 2 * 12, characters: 8);
        var walkers = World.All<Character>().Select(character => new Walker(character)).ToList();
        var bodies = Bodies();
        // One that jumps off another's head is rightly thrown higher.
        if (bodies.Count == 0) walkers.ForEach(walker => walker.Character.Capsule.SetResponse("Pawn", CollisionResponse.Ignore));
        for (var tick = 0; tick < Ticks; tick++)
        {
            foreach (var walker in walkers) Steer(walker, tick);
            RunCheckingWalls([.. walkers.Select(walker => walker.Character.Capsule), .. bodies]);
            foreach (var walker in walkers) Check(walker, isShoved: bodies.Count > 0);
        }
        Assert.All(walkers, walker => Assert.True(walker.GroundedTicks > 20));
        Assert.Empty(Project.Reports);
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void A_body_stays_out_of_walls_and_gains_no_energy(int seed, bool isDungeon)
    {
        Furnish(seed, isDungeon, bodies: 16, characters: 0);
        var bodies = Bodies();
        var least = Energy();
        var start = least;
        for (var tick = 0; tick < Ticks; tick++)
        {
            RunCheckingWalls(bodies);
            // Lifting out of an overlap is a little work. Spin is left out, and may turn back into speed.
            Assert.True(Energy() < least + (0.03f * start), $"The energy rose from {least} to {Energy()} of {start} at tick {tick}.");
            least = Math.Min(least, Energy() + bodies.Sum(Spinning));
        }

        float Energy() => bodies.Sum(body => body.Mass * ((body.Velocity.LengthSquared() / 2) + (Gravity * body.Position.Y)));

        static float Spinning(Collider body) =>
            body.Mass * body.Link!.Bounds.HalfSize.LengthSquared() * Vector3.DegreesToRadians(body.AngularVelocity).LengthSquared() / 4;
    }

    private List<Collider> Bodies() => [.. World.All<Collider>().Where(collider => collider.IsSimulated)];

    private float Any(float least, float most) => least + ((most - least) * _random.NextSingle());

    private void Furnish(int seed, bool isDungeon, int bodies, int characters)
    {
        _random = new(seed);
        var level = string.Concat(Enumerable.Range(0, 4).Select(side => Invariant(
            $"W{side}: {{rotation: [0, {side * 90}, 0], components: {{Turn: {{class: SceneComponent}}, ")
            + "Body: {class: BoxCollider, position: [6, 15, 0], size: [0.1, 40, 13]}}}\n"));
        level += isDungeon ? string.Concat(
            Enumerable.Range(0, 9).Select(i => Piece($"F{i}", "floor_tile_large", $"{(i % 3 * 4) - 4}, 0, {(i / 3 * 4) - 4}", "0, 0, 0")))
            : Floor;
        for (var i = 0; i < 14; i++)
        {
            var (place, tilt) = (Invariant($"{Any(-5, 5)}, {Any(-0.5f, 1)}, {Any(-5, 5)}"), i % 2 * 80);
            var turn = Invariant($"{Any(-tilt, tilt)}, {Any(0, 360)}, {Any(-tilt, tilt)}");
            level += isDungeon ? Piece($"S{i}", Furniture[_random.Next(Furniture.Length)], place, turn)
                : Box($"S{i}", place, Invariant($"{Any(0.05f, 4)}, {Any(0.05f, 4)}, {Any(0.05f, 4)}"), rotation: turn);
        }
        for (var i = 0; i < bodies + characters; i++)
        {
            var size = Any(0.2f, 1);
            var place = Invariant($"position: [{(i % 5 * 2) - 4}, {Any(8, 10)}, {(i / 5 * 2) - 4}]");
            level += i >= bodies ? $"C{i}: {{class: Character, {place}}}\n" : Invariant(
                $"B{i}: {{{place}, scale: [{size}, {size}, {size}], components: {{Body: {{class: {Shapes[i % 4]}, {Falls}, ")
                + Invariant($"profile: PhysicsActor, mass: {Any(1, 30)}, velocity: [{Any(-9, 9)}, {Any(-9, 0)}, {Any(-9, 9)}]}}}}}}\n");
        }
        Play(level);
    }

    private string Piece(string name, string model, string place, string turn)
    {
        var file = Directory.GetFiles(Corpus.PathOf("kits/kaykit-dungeon"), $"{model}.*").Single();
        Project.Write($"{model}.glb", File.ReadAllBytes(file));
        return $"{name}: {{position: [{place}], rotation: [{turn}], components: {{Body: {{class: MeshCollider, mesh: ./{model}.glb}}}}}}\n";
    }

    private void Steer(Walker walker, int tick)
    {
        if (_random.Next(30) == 0) walker.Input = _random.Next(4) == 0 ? default : new(Any(-1, 1), 0, Any(-1, 1));
        walker.Character.AddMovementInput(walker.Input, 2);
        if (_random.Next(25) == 0 && tick < Ticks - 100) walker.Character.Jump();
        if (_random.Next(200) == 0) walker.Character.Movement.Crouch();
        if (_random.Next(50) == 0) walker.Character.Movement.StopCrouching();
    }

    private void RunCheckingWalls(List<Collider> movers)
    {
        var before = movers.ConvertAll(mover => mover.Position);
        Run(1);
        foreach (var (mover, from) in movers.Zip(before))
            Assert.False(
                World.Physics.Raycast(from, mover.Position, out var hit, Scenery),
                $"{mover} went from {from} to {mover.Position}, through {hit.Other}, at tick {World.TickCount}.");
    }

    private void Check(Walker walker, bool isShoved)
    {
        var (capsule, movement) = (walker.Character.Capsule, walker.Character.Movement);
        var (feet, where) = (capsule.Position.Y - (capsule.Height / 2), $"{capsule} at {capsule.Position}, tick {World.TickCount}");
        var core = CollisionShape.Capsule(capsule.Radius - 0.005f, capsule.Height - 0.01f);
        Assert.True(World.Physics.Overlap(core, capsule.Position, [], Scenery) == 0, $"{where} is inside something.");

        if (Vector3.Distance(capsule.Position, walker.StillAt) > 0.002f || movement.IsGrounded)
            (walker.StillAt, walker.StillFor) = (capsule.Position, 0);
        Assert.True(++walker.StillFor < 15, $"{where} is still, and not grounded.");

        walker.GroundedTicks += movement.IsGrounded ? 1 : 0;
        if (movement.IsGrounded && (feet <= walker.Base || IsHeldUp(capsule, feet))) walker.Base = feet;
        if (isShoved) return;
        Assert.True(feet < walker.Base + JumpHeight + 0.1f, $"{where} is {feet - walker.Base} m above its last ground.");
        var fall = Math.Max(0, walker.Base + JumpHeight - feet);
        Assert.True(
            (movement.Velocity.Y * movement.Velocity.Y) < (2 * Gravity * fall) + 40, $"{where} has a velocity of {movement.Velocity}.");
    }

    // By queries alone: it has something walkable under it, or is held from opposite sides.
    private bool IsHeldUp(CapsuleCollider capsule, float feet)
    {
        var (shape, filter) = (CollisionShape.Capsule(capsule.Radius, capsule.Height), new QueryFilter { Ignore = capsule.Actor });
        if (Meets(new(0, -0.02f, 0), out var under) && under.Normal.Y > 0.7f) return true;
        for (var i = 0; i < 400; i++)
        {
            var top = (capsule.Position + new Vector3((i % 20) - 9.5f, 0, (i / 20) - 9.5f) * 0.045f) with { Y = feet + 0.45f };
            if (World.Physics.Raycast(top, top with { Y = feet - 0.2f }, out var hit, filter) && hit.Normal.Y > 0.7f) return true;
        }
        return Enumerable.Range(0, 16).Select(i => new Angles(0, i * 11.25f).Forward * 0.05f)
            .Any(way => Meets(way, out _) && Meets(-way, out _));

        bool Meets(Vector3 move, out Hit hit) => World.Physics.Sweep(shape, capsule.Position, capsule.Position + move, out hit, filter);
    }

    private sealed class Walker(Character character)
    {
        public Character Character { get; } = character;

        public Vector3 Input { get; set; }

        /// <summary>The height of its feet on the last ground that the test agreed with.</summary>
        public float Base { get; set; } = character.Position.Y;

        public Vector3 StillAt { get; set; }

        public int StillFor { get; set; }

        public int GroundedTicks { get; set; }
    }
}
