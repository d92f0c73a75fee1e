using System.Diagnostics;
using Galley.Hosting;

namespace Galley.Benchmarks.Workloads;

/// <summary>Saves and loads of a level whose placed actors have all moved and changed.</summary>
internal static class Saving
{
    private const int Actors = 10_000;

    private const string Plugin = """
        public sealed class Wanderer : Component
        {
            private float _heading;
            private Actor? _friend;

            [Property] public float Speed { get; set; } = 1;

            [Property] public int Health { get; set; } = 10;

            protected override void BeginPlay()
            {
                (_heading, Health) = (World.Random.Range(0, 6), World.Random.Next(10));
                _friend = World.FindActor($"A{World.Random.Next(100)}");
            }

            protected override void Tick(float deltaTime)
            {
                _heading += deltaTime;
                Actor.Position += new Vector3(MathF.Cos(_heading), 0, MathF.Sin(_heading)) * Speed * deltaTime;
            }
        }
        """;

    public static void Run(Bench bench)
    {
        Measure(bench, "with a mesh and a plugin's component", "", withScaling: true);
        Measure(bench, "that also have a collider", "Body: {class: SphereCollider, radius: 0.2}, ", withScaling: false);
    }

    private static void Measure(Bench bench, string what, string body, bool withScaling)
    {
        using var project = Project(Actors, body);
        var game = project.Play().Run(20);
        var first = Pause(game);
        var state = WorldState.Capture(game.World);
        Func<double>[] samplers =
            [() => Pause(game), () => Bench.Seconds(() => game.Run(20)), () => Load(project, state), () => Open(project)];
        // By the clock, since the JIT's last tier arrives from another thread.
        for (var warming = 0.0; warming < 4;) warming += Bench.Seconds(() => Bench.Medians(1, samplers));
        var times = Bench.Medians(9, samplers);
        var (floor, allowed) = times[1] > 0.01 ? ("20 ticks of them", times[1]) : ("10 ms, which is more than 20 ticks", 0.01);
        bench.Table.Within($"The pause to save 10,000 changed actors {what}", times[0], floor, allowed, atMost: 1);
        if (withScaling) bench.Table.Within("The first such save of a process", first, floor, allowed);
        bench.Table.Within("Loading them", times[2], "Opening their level", times[3], atMost: 2);
        if (!withScaling) return;

        using var large = Project(10 * Actors, body);
        var crowd = large.Play().Run(20);
        var largeState = WorldState.Capture(crowd.World);
        var scaled = Bench.Medians(5, () => Pause(crowd), () => Pause(game), () => Load(large, largeState), () => Load(project, state));
        bench.Table.Within("The pause to save 100,000", scaled[0], "10,000", scaled[1], atMost: 12);
        bench.Table.Within("Loading 100,000", scaled[2], "10,000", scaled[3], atMost: 12);
    }

    // From the call to the end of its tick, since a call between ticks waits for the file.
    private static double Pause(Game game)
    {
        GC.Collect();
        var (clock, actor) = (new Stopwatch(), game.World.FindActor("A0")!);
        actor.After(0, () =>
        {
            game.World.Save("slot");
            clock.Start();
        });
        game.Tick();
        var pause = clock.Elapsed.TotalSeconds;
        // Listing waits for the file, which would otherwise share the processor with the next sample.
        game.World.Saves.List();
        return pause;
    }

    private static double Load(ScratchProject project, ReadOnlyMemory<byte> state) =>
        InEmptyLevel(project, game => WorldState.Restore(game.World, state));

    private static double Open(ScratchProject project) => InEmptyLevel(project, game => game.World.Levels.Open("/Game/Main.level"));

    // With the first tick, since colliders are put in the index only then.
    private static double InEmptyLevel(ScratchProject project, Action<Game> work)
    {
        using var game = Game.Open(new(project.BuildFolder) { Level = "Empty" });
        GC.Collect();
        return Bench.Seconds(() =>
        {
            work(game);
            game.Tick();
        });
    }

    private static ScratchProject Project(int count, string body)
    {
        var project = new ScratchProject().Write("Empty.level.yaml", "")
            .Write("A.actor.yaml", $"components: {{{body}Mesh: {{class: MeshRenderer, mesh: /Engine/Cube}}, Mind: {{class: Wanderer}}}}")
            .Write("Main.level.yaml", "actors:\n" + string.Concat(
                Enumerable.Range(0, count)
                    .Select(index => $"  A{index}: {{extends: ./A.actor, position: [{index % 300 * 3}, 0, {index / 300 * 3}]}}\n")));
        return project.Settings($"startLevel: /Game/Main.level\ninclude: ['**']\nplugins: [{project.Dll("Game", Plugin)}]");
    }
}
