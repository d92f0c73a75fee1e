using System.Globalization;
using Galley.Benchmarks.Peers;

namespace Galley.Benchmarks.Workloads;

/// <summary>Game-like work, played by the installed tool in a process of its own. The plugin times 200 ticks at a go.</summary>
internal static class Crowds
{
    private const int Replaced = 200;
    private const string Floor = "{position: [50, -0.5, 50], components: {Body: {class: BoxCollider, size: [400, 1, 400]}}}";

    private const string Plugin = """
        using System.Diagnostics;

        public sealed class Circler : Component
        {
            private float _heading;

            protected override void BeginPlay()
            {
                _heading = (Actor.Position.X * 7) + Actor.Position.Z;
                if (Actor is not Pawn) Actor.OverlapBegan += _ => { };
            }

            protected override void Tick(float deltaTime)
            {
                _heading += Actor is Pawn ? 1.5f * deltaTime : deltaTime;
                var way = new Vector3(MathF.Cos(_heading), 0, MathF.Sin(_heading));
                if (Actor is Pawn pawn) pawn.AddMovementInput(way, 0.5f);
                else Actor.Position += way * deltaTime;
            }
        }

        public sealed class Host : Component
        {
            private readonly Queue<Actor> _guests = new();
            private long _started, _allocated;
            private int _arrived;

            [Property] public Archetype<Actor>? Guest { get; set; }

            [Property] public int Count { get; set; }

            [Property] public int Replaced { get; set; }

            protected override void BeginPlay()
            {
                while (_arrived < Count) Admit();
            }

            protected override void Tick(float deltaTime)
            {
                for (var i = 0; i < Replaced; i++)
                {
                    _guests.Dequeue().Destroy();
                    Admit();
                }
                // A game asks something of the scene in every tick, so no work can be put off.
                World.Physics.Raycast(new(50, 9, 50), new(50, -9, 50), out _);
                if (World.TickCount % 200 != 0) return;
                var (time, bytes) = (Stopwatch.GetElapsedTime(_started), GC.GetAllocatedBytesForCurrentThread() - _allocated);
                if (World.TickCount > 200) Console.WriteLine($"tick {time.TotalSeconds / 200} {bytes / 200.0}");
                (_allocated, _started) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
            }

            private void Admit()
            {
                var columns = (int)Math.Ceiling(Math.Sqrt(Count));
                var (row, column) = Math.DivRem(_arrived++ % Count, columns);
                _guests.Enqueue(World.Spawn(Guest!, new Vector3(7 + (column * 86f / columns), 2.2f, 7 + (row * 86f / columns))));
            }
        }
        """;

    public static void Walkers(Bench bench)
    {
        using var project = Project("{components: {Body: {class: MeshCollider, mesh: ./Hills.obj}}}", 500, 0)
            .Write("Guest.actor.yaml", "class: Character\ncomponents: {Mind: {class: Circler}}")
            .Write("Hills.obj", Hills());
        AgainstGodot(bench, project, "500 characters walking on a mesh", "walkers");
    }

    public static void Triggers(Bench bench)
    {
        using var project = Project(Floor, 10_000, 0)
            .Write("Guest.actor.yaml",
                "components: {Body: {class: SphereCollider, radius: 0.3, profile: Trigger}, Mind: {class: Circler}}");
        AgainstGodot(bench, project, "10,000 moving triggers with listeners", "triggers");
    }

    /// <summary>GALLEY_RELEASE_1 may name the installed tool of that release.</summary>
    public static void Churn(Bench bench)
    {
        const string prop = "components: {Body: {class: BoxCollider}, Mesh: {class: MeshRenderer, mesh: /Engine/Cube}}";
        using var project = Project(Floor, 2000, Replaced).Write("Guest.actor.yaml", prop);
        using var oldProject = Project(Floor, 2000, Replaced).Write("Guest.actor.yaml", prop);
        var oldTool = Environment.GetEnvironmentVariable("GALLEY_RELEASE_1");
        List<double[]> ours = [], theirs = [];
        for (var round = 0; round < 5; round++)
        {
            ours.Add(Times(bench.Tool, project));
            if (oldTool is not null) theirs.Add(Times(oldTool, oldProject));
        }
        Compare("Destroy and spawn a prop with a collider, among 2,000, in ticks 200 to 400", ..1);
        Compare("The same in ticks 2,000 to 4,000, when the JIT has finished", 9..);

        static double[] Times(string tool, ScratchProject project) => [.. Play(tool, project, 4000).Select(run => run.Seconds / Replaced)];

        void Compare(string work, Range spans) => bench.Table.Faster(
            work, Bench.Median(ours.Select(times => times[spans].Average())), "Release 1",
            theirs.Count > 0 ? Bench.Median(theirs.Select(times => times[spans].Average())) : null, atLeast: 3);
    }

    private static void AgainstGodot(Bench bench, ScratchProject project, string what, string workload)
    {
        var (runs, theirs) = (new List<(double Seconds, double Bytes)>(), new List<double>());
        for (var round = 0; round < 5; round++)
        {
            runs.AddRange(Play(bench.Tool, project, 400));
            if (Godot.Run(workload) is { } time) theirs.Add(time);
        }
        bench.Table.Faster(
            $"Tick {what}", Bench.Median(runs.Select(run => run.Seconds)), "Godot", theirs.Count > 0 ? Bench.Median(theirs) : null,
            atLeast: 10);
        var bytes = runs.Max(run => run.Bytes);
        bench.Table.Add("Allocated by each of those ticks", $"{bytes:0.#} bytes", "", "", $"0 bytes{ResultTable.Verdict(bytes == 0)}");
    }

    private static ScratchProject Project(string ground, int count, int replaced) => new ScratchProject()
        .Plugin("Crowd", Plugin)
        .Settings("plugins: [plugins/Crowd/Crowd.csproj]")
        .Write("Main.level.yaml", $"actors:\n  Ground: {ground}\n"
            + $"  Host: {{components: {{Host: {{class: Host, guest: ./Guest.actor, count: {count}, replaced: {replaced}}}}}}}");

    /// <summary>A tick's cost in each 200 ticks but the first.</summary>
    private static List<(double Seconds, double Bytes)> Play(string tool, ScratchProject project, int ticks)
    {
        // Cooked apart, so that the compiler's work does not share the processor with the game.
        Bench.Run(project.Root, tool, "cook");
        using var run = new ProgramRun(project.Root, [tool, "play", "--headless", "--level", "Main", "--ticks", $"{ticks}"]);
        run.Exits(0);
        var lines = run.Output.Split('\n').Select(line => line.Split(' ')).Where(words => words[0] == "tick");
        return [.. lines.Select(words => (Number(words[1]), Number(words[2])))];

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    private static string Hills() => string.Concat(
        Enumerable.Range(0, 100 * 100).Select(i => (X: i % 100, Z: i / 100))
            .Select(at => FormattableString.Invariant($"v {at.X} {Math.Sin(at.X * 0.14) * Math.Cos(at.Z * 0.14):0.#####} {at.Z}\n"))
            .Concat(Enumerable.Range(1, 99 * 100).Where(i => i % 100 != 0)
                .Select(i => $"f {i} {i + 100} {i + 1}\nf {i + 1} {i + 100} {i + 101}\n")));
}
