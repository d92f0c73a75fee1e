using System.Globalization;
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

        [NotSaved]
        public sealed class Autosave : WorldSystem
        {
            private readonly System.Diagnostics.Stopwatch _clock = new();

            // Each 100 ticks: the time of the last 20, and the time from a call of Save to the next tick.
            protected override void Schedule(TickSchedule tick)
            {
                tick.Add(TickStage.Start, () =>
                {
                    if (World.TickCount % 100 == 81) _clock.Restart();
                    if (World.TickCount % 100 == 1 && _clock.IsRunning) Report("pause");
                });
                tick.Add(TickStage.End, () =>
                {
                    if (World.TickCount % 100 != 0) return;
                    Report("ticks");
                    _clock.Restart();
                    World.Save("auto");
                }, order: 1000);
            }

            private void Report(string name) => Console.WriteLine(FormattableString.Invariant($"{name} {_clock.Elapsed.TotalSeconds}"));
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
        var (pauses, ticks) = Play(bench, project);
        var (pause, twenty) = (Bench.Median(pauses), Bench.Median(ticks));
        var (floor, allowed) = twenty > 0.01 ? ("20 ticks of them", twenty) : ("10 ms, which is more than 20 ticks", 0.01);
        bench.Table.Within($"The pause to save 10,000 changed actors {what}", pause, floor, allowed, atMost: 1);
        if (withScaling) bench.Table.Within("The first such save of a process", pauses[0], floor, allowed);

        var state = WorldState.Capture(project.Play().Run(20).World);
        Func<double>[] samplers = [() => Load(project, state), () => Open(project)];
        Bench.Medians(3, samplers);
        var times = Bench.Medians(7, samplers);
        bench.Table.Within("Loading them", times[0], "Opening their level", times[1], atMost: 2);
        if (!withScaling) return;

        using var large = Project(10 * Actors, body);
        bench.Table.Within("The pause to save 100,000", Bench.Median(Play(bench, large).Pauses), "10,000", pause, atMost: 12);
        var largeState = WorldState.Capture(large.Play().Run(20).World);
        var scaled = Bench.Medians(3, () => Load(large, largeState), () => Load(project, state));
        bench.Table.Within("Loading 100,000", scaled[0], "10,000", scaled[1], atMost: 12);
    }

    // By the installed tool, since a game saves too seldom for the JIT to have finished with that code.
    private static (double[] Pauses, double[] Ticks) Play(Bench bench, ScratchProject project)
    {
        Bench.Run(project.Root, bench.Tool, "cook");
        using var run = new ProgramRun(project.Root, [bench.Player, project.BuildFolder, "--headless", "--ticks", "2101"]);
        run.Exits(0);
        var lines = run.Output.Split('\n').Select(line => line.Split(' '))
            .Where(words => words[0] is "pause" or "ticks")
            .ToLookup(words => words[0], words => double.Parse(words[1], CultureInfo.InvariantCulture));
        return ([.. lines["pause"]], [.. lines["ticks"]]);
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
