using Galley.Benchmarks.Peers;
using Galley.Hosting;

namespace Galley.Benchmarks.Workloads;

/// <summary>Worlds cooked from YAML, with gameplay from a real plugin DLL in its collectible load context.</summary>
internal static class Simulation
{
    private const int Spawns = 10_000;
    private const int Actors = 100_000;
    private const int Sparks = 200_000;

    public static void Spawn(Bench bench)
    {
        using var project = Project().Write("C1.actor.yaml", """
            components:
              Visual: {class: MeshRenderer, mesh: /Engine/Cube}
              Move: {class: Mover, velocity: [1, 0, 0]}
              Life: {class: Health, points: 1, team: red}
            """);
        for (var depth = 2; depth <= 10; depth++)
            project.Write($"C{depth}.actor.yaml", $"extends: ./C{depth - 1}.actor\ncomponents: {{Life: {{points: {depth}}}}}");
        var game = project.Play();
        Func<double>[] chains = [() => SpawnAll("/Game/C1.actor"), () => SpawnAll("/Game/C10.actor")];
        Bench.Medians(40, chains);
        var times = Bench.Medians(41, chains);
        bench.Table.Faster("Spawn an actor of three components, each of 10,000", times[0], "Godot", Godot.Run("spawn"), atLeast: 20);
        bench.Table.Within("The same from a chain 10 deep", times[1], "1 deep", times[0], atMost: 1.1);

        double SpawnAll(Archetype<Actor> archetype)
        {
            Restart(game);
            // As a property holds it. Making the default object is once a level, and not part of a spawn.
            archetype = (Archetype<Actor>)PropertyType.Of(typeof(Archetype<Actor>)).Copy(archetype, new() { Assets = game.World.Assets })!;
            for (var count = 0; count < 100; count++) game.World.Spawn(archetype);
            GC.Collect();
            return Bench.Seconds(() =>
            {
                for (var count = 0; count < Spawns; count++) game.World.Spawn(archetype, new(count, 0, 0));
            }) / Spawns;
        }
    }

    public static void Names(Bench bench)
    {
        using var project = Project();
        var game = project.Play();
        Compare("Spawn 80,000 actors that all ask for one name", (world, count) =>
        {
            for (var index = 0; index < count; index++) world.Spawn<Actor>(name: "Crate");
        });
        Compare("Spawn 80,000 deferred actors, and then finish them", (world, count) =>
            Enumerable.Range(0, count).Select(_ => world.SpawnDeferred<Actor>()).ToList().ForEach(actor => actor.FinishSpawning()));

        void Compare(string work, Action<World, int> spawn)
        {
            Func<double>[] sizes = [() => Time(80_000), () => Time(8_000)];
            Bench.Medians(10, sizes);
            var times = Bench.Medians(11, sizes);
            bench.Table.Within(work, times[0], "8,000", times[1]);

            double Time(int count)
            {
                Restart(game);
                GC.Collect();
                return Bench.Seconds(() => spawn(game.World, count));
            }
        }
    }

    public static void Tick(Bench bench)
    {
        using var project = Project().Write("Walker.actor.yaml", "components: {Move: {class: Mover, velocity: [1, 0, 0]}}");
        var game = project.Play();
        for (var count = 0; count < Actors; count++) game.World.Spawn<Actor>("/Game/Walker.actor");
        var bare = Enumerable.Range(0, Actors).Select(BareWalker (_) => new BareMover()).ToArray();

        var times = Steady(bench, "100,000 actors", game, () =>
        {
            foreach (var walker in bare) walker.Tick(1 / 60f);
        });
        bench.Table.Faster("Tick 100,000 actors, each moved by a plugin's component", times[0], "Godot", Godot.Run("tick"), atLeast: 20);
        bench.Table.Within("The same", times[0], "A bare loop of virtual calls", times[1], atMost: 3);
    }

    public static void Particles(Bench bench)
    {
        using var project = Project()
            .Write("Main.level.yaml", "actors: {A: {components: {P: {class: ParticleSystem, effect: ./Rain.particles}}}}");
        project.Write("Rain.particles.yaml", $$"""
            emitters:
              - modules:
                  - {class: SpawnRate, rate: {{Sparks / 2}}}
                  - {class: Lifetime, seconds: 2}
                  - {class: InitialVelocity, speed: 5, spread: 45}
                  - {class: Acceleration}
                  - {class: Drag, drag: 0.5}
                  - {class: ColorOverLife, colors: ["#ffffff", "#ff000000"]}
            """);
        var game = project.Play().Run(130);
        // Position, velocity, age and colour.
        var (from, to) = (new float[Sparks * 11], new float[Sparks * 11]);
        Array.Fill(from, 1);

        var times = Steady(bench, "200,000 particles", game, () => from.CopyTo(to, 0));
        bench.Table.Faster($"Tick {game.Get<ParticleSystem>("A/P").ParticleCount:N0} particles with gravity, drag and colour over life",
            times[0], "Godot", Godot.Run("particles"), atLeast: 30);
        bench.Table.Within("The same", times[0], "Copying their bytes", times[1]);
    }

    /// <summary>The median tick and the median floor, once both are warm. It also adds the row of what those ticks allocated.</summary>
    public static double[] Steady(Bench bench, string what, Game game, Action floor)
    {
        var (allocated, tick) = (0L, (Action)game.Tick);
        Func<double>[] samplers = [() => Batch(tick, counts: true), () => Batch(floor, counts: false)];
        GC.Collect();
        // By the clock, since the JIT's last tier arrives from another thread.
        for (var warming = 0.0; warming < 2;) warming += Bench.Seconds(() => Bench.Medians(3, samplers));
        allocated = 0;
        var times = Bench.Medians(15, samplers);
        bench.Table.Add(
            $"Allocated by steady ticks of {what}", $"{allocated} bytes", "", "", $"0 bytes{ResultTable.Verdict(allocated == 0)}");
        return times;

        // In runs of twenty, so that each finds the caches as its own last step left them.
        double Batch(Action step, bool counts)
        {
            var samples = new double[20];
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var index = 0; index < samples.Length; index++) samples[index] = Bench.Seconds(step);
            allocated += counts ? GC.GetAllocatedBytesForCurrentThread() - before : 0;
            return Bench.Median(samples);
        }
    }

    // A new game would load the plugin again, and the JIT optimises nothing while new code keeps arriving.
    private static void Restart(Game game)
    {
        game.World.OpenLevel("/Game/Main.level");
        game.Tick();
    }

    private static ScratchProject Project()
    {
        var project = new ScratchProject().Write("Main.level.yaml", "");
        return project.Settings($"include: ['**']\nplugins: [{project.Dll("Game", Sources.Plugin)}]");
    }

    private sealed class BareActor
    {
        public Vector3 Position { get; set; }
    }

    private abstract class BareWalker
    {
        public abstract void Tick(float deltaTime);
    }

    private sealed class BareMover : BareWalker
    {
        private readonly Vector3 _velocity = Vector3.UnitX;
        private readonly BareActor _actor = new();

        // Otherwise the JIT would see that there is one class, and make no virtual call.
        [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
        public override void Tick(float deltaTime) => _actor.Position += _velocity * deltaTime;
    }
}
