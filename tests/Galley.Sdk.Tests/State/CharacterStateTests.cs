using Galley.Packages;

namespace Galley.Sdk.Tests.State;

public sealed class CharacterStateTests : SaveStage
{
    private const string Hero = "Hero: {class: Rambler, position: [0, 0.91, 0]}\n";

    /// <summary>Walks in a circle, and jumps and crouches by turns.</summary>
    public sealed class Rambler : Character
    {
        private int _steps;

        protected override void Tick(float deltaTime)
        {
            Movement.AddInput(new Angles(0, 3 * _steps++).Forward / 2);
            if (_steps % 120 == 20) Jump();
            if (_steps % 120 == 90) Movement.Crouch();
            if (_steps % 120 == 110) Movement.StopCrouching();
        }
    }

    public sealed class Ferry : Actor
    {
        protected override void Tick(float deltaTime) =>
            (Position, Rotation) = (Position + (new Vector3(1, 0.3f, 0) * deltaTime), new Angles(0, 9 * (float)World.Time).ToQuaternion());
    }

    [Fact]
    public void ACharacterOnTilesGoesOnExactly()
    {
        Play(Hero + string.Concat(Enumerable.Range(0, 100).Select(i => Box($"Tile{i}", $"{(i % 10) - 5}, -0.5, {(i / 10) - 5}"))));
        // The index then has a shape that no load gives it.
        for (var i = 0; i < 100; i += 3) Get<BoxCollider>($"Tile{i}").Profile = "PhysicsActor";
        Run(1);
        for (var i = 99; i >= 0; i -= 2) Get<BoxCollider>($"Tile{i}").SetResponse("Camera", CollisionResponse.Ignore);
        for (var i = 0; i < 8; i++) GoesOnAlike(19);
    }

    [Fact]
    public void ACharacterOnAMovingPlatformGoesOnExactly()
    {
        Play(Hero + Box("Deck", "0, -0.5, 0", "20, 1, 20").Replace("{position", "{class: Ferry, position"));
        for (var i = 0; i < 8; i++) GoesOnAlike(19);
        Assert.True(Find("Hero").Position.Y > 1.5f);
    }

    [Fact]
    public void AProjectileGoesOnBouncingExactly()
    {
        Play(Floor + "Shot: {position: [0, 1, 0], components: {Body: {class: SphereCollider}, "
            + "Flight: {class: ProjectileMovement, initialSpeed: 5, restitution: 0.6}}}");
        for (var i = 0; i < 3; i++) GoesOnAlike(25);
    }

    [Fact]
    public void APushedCrateGoesOnWithinAMillimetre()
    {
        Play(Floor + Hero + Box("Crate", "0, 0.5, -1.1", "3, 1, 1", $"{Falls}, mass: 20"));
        Run(14);
        var loaded = Reloaded().Run(20);
        Run(20);
        Assert.True(Find("Crate").Position.Z < -1.15f);
        Near(Find("Crate").Position, loaded.World.FindActor("Crate")!.Position, 0.001f);
    }

    [Fact]
    public void ADamagedSaveIsRefusedOrGivesAWorldThatTicks()
    {
        Play(Floor + Hero + Box("Low", "6, 0.5, 0", body: Falls) + Box("High", "6, 1.5, 0", body: Falls)
            + Box("Deck", "0, -0.49, 0", "9, 1, 9").Replace("{position", "{class: Ferry, position") + """
            Zone: {class: Witness, position: [6, 1, 0], components: {Body: {class: SphereCollider, radius: 2, profile: Trigger}}}
            Swing:
              position: [-9, 5, 0]
              components:
                Body: {class: BoxCollider, simulatePhysics: true}
                Knob: {class: SphereCollider, position: [1, 0, 0]}
                Joint: {class: HingeJoint, axis: [0, 0, 1], position: [-1, 0, 0]}
            """);
        Run(95);
        var (state, random, refused, rounds) = (WorldState.Capture(World).ToArray(), new Random(17), 0, Fuzzing.Rounds(400));
        for (var round = 0; round < rounds; round++)
        {
            var damaged = round % 2 == 0 ? Fuzzing.Mutate(state, random) : WithOddNumber(state, random);
            if (TryRestore(damaged)) Run(25);
            else refused++;
        }
        Assert.InRange(refused, 1, rounds - 1);
        Assert.DoesNotContain(Project.Reports, report => $"{report}".Contains("Exception", StringComparison.Ordinal));
    }

    public sealed class Witness : Actor
    {
        [Property] public int Ended { get; set; }

        protected internal override void OnOverlapEnded(Overlap overlap) => Ended++;
    }

    // Most changed bytes break the file's structure, and so never reach the solver.
    private static byte[] WithOddNumber(byte[] state, Random random)
    {
        float[] odd = [float.NaN, float.PositiveInfinity, float.MinValue, 1e18f, -9e5f, 1e-30f, 0, -1, 300];
        var (top, numbers) = (ValueReader.Read(state), new List<Action<Value>>());
        Gather(top);
        numbers[random.Next(numbers.Count)](new FloatValue(odd[random.Next(odd.Length)]));
        var output = new ValueWriter(state.Length);
        output.WriteValue(top);
        return output.Written.ToArray();

        void Gather(Value value, Action<Value>? replace = null)
        {
            if (value is FloatValue) numbers.Add(replace!);
            if (value is MapValue map)
                foreach (var (key, entry) in map.Entries) Gather(entry, other => map[key] = other);
            if (value is ListValue list)
                foreach (var (index, item) in list.Items.Index()) Gather(item, other => list.Items[index] = other);
        }
    }

    private bool TryRestore(byte[] state)
    {
        var before = WorldState.Hash(World);
        try
        {
            WorldState.Restore(World, state);
            return true;
        }
        catch (GalleyException)
        {
            Assert.Equal(before, WorldState.Hash(World));
            return false;
        }
    }
}
