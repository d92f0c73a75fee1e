namespace Galley.Sdk.Tests.State;

/// <summary>A heap that game code meddles with at random, and that is saved between any two of its calls.</summary>
public sealed class RandomBodyTests : SaveStage
{
    private const int Things = 12;

    public sealed class Tally : Actor
    {
        private int _events;

        protected internal override void OnOverlapBegan(Overlap overlap) => _events = (_events * 31) + overlap.Actor.Name[^1];

        protected internal override void OnOverlapEnded(Overlap overlap) => _events = (_events * 37) + overlap.Actor.Name[^1];

        protected internal override void OnCollided(Hit hit) => _events++;
    }

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Fuzzing.Rounds(3))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ALoadHasTheSavedHashAndSavingChangesNothing(int seed)
    {
        Play("Floor: {position: [0, -0.5, 0], scale: [30, 1, 30], components: {Body: {class: MeshCollider, mesh: /Engine/Cube}}}\n"
            + string.Concat(Enumerable.Range(0, Things).Select(Thing)));
        var (neverSaved, loaded, random) = (Project.Play(), Project.Open(), new Random(seed));
        for (var round = 0; round < 100; round++)
        {
            var (edit, ticks) = (random.Next(), random.Next(4) * random.Next(3) * random.Next(1, 12));
            Meddle(World, new(edit));
            Meddle(neverSaved.World, new(edit));
            Assert.Empty(WorldState.Restore(loaded.World, WorldState.Capture(World)));
            StateAssert.Alike(World, loaded.World);
            Run(ticks);
            neverSaved.Run(ticks);
            loaded.Run(Math.Min(ticks, 2));
        }
        StateAssert.Alike(neverSaved.World, World);
        Assert.DoesNotContain(Project.Reports, report => report.IsError);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ThingsThatOnlyOverlapGoOnExactly(int seed)
    {
        Play(string.Concat(Enumerable.Range(0, Things).Select(Thing)).Replace(Falls, $"{Floats}, profile: OverlapAll"));
        var (loaded, random) = (Project.Open(), new Random(seed));
        // Nothing simulated blocks anything, whatever is done to it.
        foreach (var collider in World.All<Collider>()) collider.Profile = "OverlapAll";
        foreach (var joint in World.All<Joint>()) joint.Enabled = false;
        for (var round = 0; round < 150; round++)
        {
            if (round % 3 == 0) WorldState.Restore(loaded.World, WorldState.Capture(World));
            var (edit, ticks) = (random.Next(), random.Next(3) * random.Next(6));
            Meddle(World, new(edit), joints: false);
            Meddle(loaded.World, new(edit), joints: false);
            StateAssert.Alike(Game.Run(ticks).World, loaded.Run(ticks).World);
        }
    }

    private static string Thing(int number)
    {
        var shape = (number % 3) switch { 0 => "BoxCollider", 1 => "SphereCollider", _ => "ConvexCollider, mesh: /Engine/Cube" };
        var extra = (number % 4) switch
        {
            0 => "Part: {class: BoxCollider, position: [0.4, 0.2, 0], rotation: [0, 30, 0]}",
            1 => "Part: {class: SphereCollider, radius: 1.5, profile: Trigger}",
            2 => $"Joint: {{class: BallJoint, connectedTo: Thing{number - 1}/Body}}",
            _ => "",
        };
        return $"Thing{number}: {{class: Tally, position: [{number % 2}, {number / 2}.6, 0.{number}], "
            + $"components: {{Body: {{class: {shape}, {Falls}}}, {extra}}}}}\n";
    }

    private static void Meddle(World world, Random random, bool joints = true)
    {
        // It may have fallen out of the world.
        if (world.FindActor($"Thing{random.Next(Things)}") is not { } actor) return;
        var (body, way) = (actor.GetComponent<Collider>()!, new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()));
        switch (random.Next(12))
        {
            case 0: body.SimulatePhysics = !body.SimulatePhysics; break;
            case 1: body.Enabled = !body.Enabled; break;
            case 2: actor.Position += way / 4; break;
            case 3: body.Teleport(way * 4); break;
            case 4 when body.IsSimulated: body.AddForce(way * 90, actor.Position + way); break;
            case 5 when body.IsSimulated: body.Sleep(); break;
            case 6: actor.Scale = Vector3.One + (way / 4); break;
            case 7: body.Friction = way.X; break;
            case 8 when joints && actor.GetComponent<Joint>() is { } joint: joint.Enabled = !joint.Enabled; break;
            case 9 when actor.FindComponent("Part") is Collider part: part.Enabled = !part.Enabled; break;
            case 10 when body.IsSimulated: body.Velocity = -actor.Position; break;
            default: world.Physics.Raycast(way, -way, out _); break;
        }
    }
}
