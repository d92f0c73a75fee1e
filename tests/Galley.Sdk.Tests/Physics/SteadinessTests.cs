using Galley.Hosting;

namespace Galley.Tests;

/// <summary>What holds over a long run: the same result on any thread, no garbage, nothing left behind.</summary>
public sealed class SteadinessTests : Stage
{
    [Fact]
    public async Task Two_worlds_on_two_threads_end_as_one_does_alone()
    {
        Play(Floor + Pile(40));
        Run(150);
        var games = new[] { Project.Open(), Project.Open() };
        await Task.WhenAll(games.Select(game => Task.Factory.StartNew(() => game.Run(150), TaskCreationOptions.LongRunning)));
        Assert.All(games, game => Assert.Equal(WorldState.Hash(World), WorldState.Hash(game.World)));
    }

    [Fact]
    public void A_steady_tick_allocates_nothing()
    {
        Project.Settings("input: {actions: {Jump: [Space]}, axes: {Go: {W: 1}}}");
        var stacks = Enumerable.Range(0, 30).Select(i => Box($"B{i}", $"{i / 3 * 2}, {i % 3}.5, 0", body: $"{Falls}, canSleep: false"));
        Play(Floor + string.Concat(stacks) + Box("Zone", "0, 1, 0", "5, 5, 5", "profile: Trigger") + """
            Hero:
              class: Character
              autoPossess: player
              position: [0, 1, 40]
              components:
                Keys: {class: PawnControls, moveForward: Go, jump: Jump}
                Arm: {class: SpringArm}
                Eye: {class: Camera, attach: Arm, socket: End}
            """, input: "0 press W");
        Find("Zone").OverlapBegan += _ => { };
        Find("B0").Collided += _ => { };
        World.Input.Listen(Find("Zone")).Axis("Go", _ => { });
        Run(200);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var tick = 0; tick < 60; tick++)
        {
            Game.Tick();
            _ = World.Camera;
        }
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public void Random_changes_to_bodies_keep_overlaps_paired_and_leave_nothing_behind()
    {
        Play(Floor + Box("Zone", "0, 1, 0", "5, 2, 5", "profile: Trigger"));
        var random = new SeededRandom(3);
        var inside = new HashSet<Collider>();
        var all = new List<Collider>();
        var entries = 0;
        BodyOf("Zone").OverlapBegan += _ => entries++;
        BodyOf("Zone").OverlapBegan += overlap => Assert.True(inside.Add(overlap.Other));
        BodyOf("Zone").OverlapEnded += overlap => Assert.True(inside.Remove(overlap.Other));
        for (var step = 0; step < 3000; step++)
        {
            all.RemoveAll(collider => !collider.IsValid);
            while (all.Count < 12) all.Add(World.Spawn<Actor>(Somewhere()).AddComponent(new CylinderCollider { SimulatePhysics = true }));
            var (one, other) = (all[random.Next(all.Count)], all[random.Next(all.Count)]);
            Action[] changes =
            [
                one.Actor.Destroy,
                one.Remove,
                () => one.Detach(),
                () => one.Teleport(Somewhere()),
                () => one.Enabled ^= true,
                () => one.SimulatePhysics ^= true,
                () => one.LocalScale = new(random.Range(0.3f, 1)),
                () => one.AddTorque(Somewhere()),
                () => one.Collided += hit => hit.Self!.Actor.Destroy(),
                () => one.Profile = random.Next(2) == 0 ? "OverlapAll" : "Pawn",
                () => one.Actor.AddComponent(new BallJoint { ConnectedTo = other }),
                () => all.Add(one.Actor.AddComponent<SphereCollider>()),
                () => one.Actor.AttachTo(
                    other.Actor.IsUnder(one.Actor) ? World.Spawn<Actor>() : other.Actor, keepWorldTransform: true),
            ];
            changes[random.Next(changes.Length)]();
            Run(random.Next(2));
        }
        all.ForEach(collider => collider.Actor.Destroy());
        Run(1);
        Assert.True(entries > 100, $"Only {entries} overlaps began.");
        Assert.Empty(inside);
        Assert.All(Project.Reports, report => Assert.Matches("has no effect|holds nothing", report.Text));
        // The solver is given scenery only while a body is near it.
        Run(130);
        Assert.Empty(World.Physics.Bodies.Solver.DynamicTree.Proxies);

        Vector3 Somewhere() => new(random.Range(-4, 4), random.Range(1, 4), random.Range(-4, 4));
    }

    private static string Pile(int count) =>
        string.Concat(Enumerable.Range(0, count).Select(
            i => Box($"B{i}", $"0.{i % 7}, {1 + (i / 2)}, {i % 2 * 2}", "0.6, 0.6, 0.6", Falls, $"{i * 7}, {i * 13}, 0")));
}
