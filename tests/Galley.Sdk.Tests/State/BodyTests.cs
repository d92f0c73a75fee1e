namespace Galley.Sdk.Tests.State;

/// <summary>Bodies, moved colliders, contacts and overlaps go on after a load as they were going.</summary>
public sealed class BodyTests : SaveStage
{
    private const string Hammer = """
        Hammer:
          position: [9, 50, 0]
          rotation: [10, 20, 30]
          components:
            Body: {class: BoxCollider, size: [0.2, 2, 0.2], simulatePhysics: true, angularVelocity: [100, 200, 30]}
            Head: {class: BoxCollider, position: [0.1, 1, 0], rotation: [0, 33, 0]}
            Knob: {class: SphereCollider, radius: 0.2, position: [0, -1, 0.3]}

        """;

    public sealed class Diary : WorldService
    {
        public List<string> Lines { get; } = [];
    }

    public sealed class Witness : Actor
    {
        protected internal override void OnOverlapBegan(Overlap overlap) => Note($"met {overlap.Actor.Name}");

        protected internal override void OnOverlapEnded(Overlap overlap) => Note($"left {overlap.Actor.Name}");

        protected internal override void OnCollided(Hit hit) => Note($"hit {hit.Actor.Name}");

        private void Note(string text) => World.GetService<Diary>().Lines.Add($"{Name} {text}");
    }

    public static TheoryData<string> Edits => [.. EditsByName.Keys];

    private static Dictionary<string, Action<BodyTests>> EditsByName => new()
    {
        ["force"] = test => test.BodyOf("Hammer").AddForce(new(50, 0, 0), new(9, 50, 1)),
        ["move a body"] = test => test.Find("Hammer").Position += Vector3.UnitX,
        ["scale a body"] = test => test.Find("Hammer").Scale = new(2),
        ["teleport"] = test => test.BodyOf("Hammer").Teleport(new(0, 90, 0)),
        ["sleep"] = test => test.BodyOf("Hammer").Sleep(),
        ["mass"] = test => test.BodyOf("Hammer").Mass = 7,
        ["lose a part"] = test => test.Find("Hammer").RemoveComponent(test.Find("Hammer").FindComponent("Head")!),
        ["move a part"] = test => ((Collider)test.Find("Hammer").FindComponent("Head")!).LocalPosition += Vector3.UnitY,
        ["stop simulating"] = test => test.BodyOf("Hammer").SimulatePhysics = false,
        ["start simulating"] = test => test.BodyOf("Post").SimulatePhysics = true,
        ["move scenery"] = test => test.Find("Post").Position += Vector3.UnitX,
        ["push a sleeper"] = test => test.BodyOf("Buoy").AddImpulse(Vector3.UnitX),
        ["gravity"] = test => test.World.Physics.Gravity = Vector3.UnitX,
        ["slow motion"] = test => test.World.TimeScale = 0.3f,
        ["enable again"] = test => (test.BodyOf("Hammer").Enabled, test.BodyOf("Hammer").Enabled) = (false, true),
    };

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(37)]
    public void BodiesInFlightGoOnExactly(int ticks)
    {
        Play(Hammer + Ball("Shot", "0, 0, 0", $"{Falls}, velocity: [90, 5, 0]") + Box("Buoy", "0, 9, 0", body: Floats));
        Run(ticks);
        Assert.True(GoesOnAlike(80).World.FindActor("Buoy")!.GetComponent<Collider>()!.IsSleeping);
    }

    [Theory]
    [MemberData(nameof(Edits))]
    public void AChangeJustBeforeTheSaveIsCarried(string edit)
    {
        Play(Hammer + Box("Post", "-9, 0, 0") + Box("Buoy", "0, 9, 0", body: Floats));
        Run(70);
        var before = WorldState.Hash(World);
        EditsByName[edit](this);
        Assert.NotEqual(before, WorldState.Hash(World));
        GoesOnAlike(1);
        GoesOnAlike(5);
    }

    [Fact]
    public void ABodyThatHasLeftItsRendererBehindKeepsItsShape()
    {
        Play($"Prop: {{components: {{Look: {{class: MeshRenderer, mesh: /Engine/Cube}}, Body: {{class: ConvexCollider, {Falls}}}, "
            + $"Other: {{class: SphereCollider, position: [5, 0, 0], {Falls}}}}}}}");
        Run(40);
        var loaded = GoesOnAlike(10).World;
        Assert.True(loaded.Physics.Raycast(new(0, 9, 0), new(0, -90, 0), out var hit));
        Near(BodyOf("Prop").Position + (Vector3.UnitY / 2), hit.Point);
    }

    [Fact]
    public void APatchCanMoveTheFloorFromUnderASleeperAndMakeSceneryFall()
    {
        Play(Floor + Box("Crate", "0, 0.5, 0", body: Falls) + Box("Sign", "9, 3, 0"));
        Run(150);
        var state = WorldState.Capture(World);
        Play(Floor.Replace("-0.5", "-2.5") + Box("Crate", "0, 0.5, 0", body: Falls) + Box("Sign", "9, 3, 0", body: Falls));
        var loaded = Load(state).Run(120).World;
        Near(new(0, -1.5f, 0), loaded.FindActor("Crate")!.Position);
        Near(new(9, -1.5f, 0), loaded.FindActor("Sign")!.Position);
    }

    [Fact]
    public void ARememberedLevelsBodiesGoOnAsIfTheyHadNeverBeenLeft()
    {
        Project.Write("Away.level.yaml", "actors: {}");
        Project.Settings("startLevel: /Game/Main.level");
        Play(Hammer);
        var stayed = Project.Play().Run(30).World;
        World.RemembersLevel = true;
        Run(9);
        var home = World.LevelId!;
        World.OpenLevel("/Game/Away.level");
        Run(50);
        World.OpenLevel(home);
        for (var tick = 0; tick < 40 && !(World.FindActor("Hammer")?.Position.Y <= stayed.FindActor("Hammer")!.Position.Y); tick++) Run(1);
        Assert.Equal(stayed.FindActor("Hammer")!.Root.WorldTransform, Find("Hammer").Root.WorldTransform);
        Assert.True(World.TickCount < 85, "It fell again from the start.");
    }

    [Fact]
    public void AMovedColliderKeepsItsVelocity()
    {
        Play(Box("Lift", "0, 0, 0"));
        Run(2);
        Find("Lift").Position += Vector3.UnitY / 60;
        Run(1);
        Near(Vector3.UnitY, Reloaded().World.FindActor("Lift")!.GetComponent<Collider>()!.Velocity, 1e-4f);
    }

    [Fact]
    public void UntouchedCollidersCostNoBytes()
    {
        Play(string.Concat(Enumerable.Range(0, 9).Select(i =>
            Box($"Wall{i}", $"{3 * i}, 0, 0") + Ball($"Buoy{i}", $"{3 * i}, 5, 0", Floats))));
        Assert.Empty(WorldState.Describe(WorldState.Capture(World)).AsMap().MapAt(StateKeys.Placed).Entries);
        Run(90);
        Assert.Empty(WorldState.Describe(WorldState.Capture(World)).AsMap().MapAt(StateKeys.Placed).Entries);
        GoesOnAlike(3);
    }

    [Theory]
    [InlineData(3, 40)]
    [InlineData(10, 40)]
    [InlineData(10, 200)]
    public void AStackStaysWithinAMillimetreAndRaisesNoHit(int height, int ticks)
    {
        Play(Floor + string.Concat(Enumerable.Range(0, height).Select(i =>
            Box($"Box{i}", $"0, {i}.5, 0", body: Falls, rotation: $"0, {7 * i}, 0").Replace("{position", "{class: Witness, position"))));
        Run(ticks);
        var loaded = Reloaded();
        var heard = World.GetService<Diary>().Lines.Count;
        for (var tick = 0; tick < 100; tick++)
        {
            Run(1);
            loaded.Run(1);
            for (var i = 0; i < height; i++) Near(Find($"Box{i}").Position, loaded.World.FindActor($"Box{i}")!.Position, 0.001f);
        }
        Assert.Equal(heard, loaded.World.GetService<Diary>().Lines.Count);
    }

    [Theory]
    [InlineData("BoxCollider")]
    [InlineData("MeshCollider, mesh: /Engine/Cube")]
    public void SleepersSleepOnAndWakeWhenTheirFloorGoes(string floor)
    {
        Play($"Floor: {{position: [0, -0.5, 0], scale: [9, 1, 9], components: {{Body: {{class: {floor}}}}}}}\n"
            + Box("Low", "0, 0.5, 0", body: Falls) + Box("High", "0, 1.5, 0", body: Falls));
        Run(200);
        var loaded = GoesOnAlike(10);
        Assert.True(loaded.World.FindActor("High")!.GetComponent<Collider>()!.IsSleeping);
        loaded.World.FindActor("Floor")!.Destroy();
        Assert.True(loaded.Run(40).World.FindActor("High")!.Position.Y < 0);

        BodyOf("Floor").Profile = "NoCollision";
        Assert.True(Reloaded().Run(40).World.FindActor("High")!.Position.Y < 0);
    }

    [Fact]
    public void OverlapsEndOnceAndInTheSameOrder()
    {
        Play(string.Concat(Enumerable.Range(0, 4).Select(i => Box($"Zone{i}", $"{i}, 0, 0", $"{8 - (2 * i)}, 3, 3", "profile: Trigger")))
            + Ball("Probe", "-6, 0, 0", $"{Floats}, velocity: [6, 0, 0]").Replace("{position", "{class: Witness, position"));
        Run(88);
        Assert.Equal(4, World.GetService<Diary>().Lines.Count);
        Assert.Equal(8, GoesOnAlike(60).World.GetService<Diary>().Lines.Count);
    }

    [Fact]
    public void TiesBetweenHitsAreSettledAsBefore()
    {
        Play(Box("First", "0, 0, 0") + Box("Second", "0, 0, 0"));
        (BodyOf("First").Enabled, BodyOf("First").Enabled) = (false, true);
        Assert.True(Reloaded().World.Physics.Raycast(new(0, 5, 0), Vector3.Zero, out var hit));
        Assert.Equal("Second", hit.Actor.Name);
    }

    [Fact]
    public void ARewoundHeapGoesOnAsAFreshLoadDoes()
    {
        Play(Floor + string.Concat(Enumerable.Range(0, 8).Select(i =>
            Box($"Box{i}", $"0.{i}, {i}.9, 0", body: Falls, rotation: $"{9 * i}, 0, 5"))));
        Run(50);
        var state = WorldState.Capture(World);
        var fresh = Reloaded();
        Run(33);
        WorldState.Restore(World, state);
        StateAssert.Alike(fresh.Run(90).World, Game.Run(90).World);
    }
}
