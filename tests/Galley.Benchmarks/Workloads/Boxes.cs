using Galley.Benchmarks.Peers;
using Jitter2.LinearMath;

namespace Galley.Benchmarks.Workloads;

internal static class Boxes
{
    private static readonly List<Vector3> Places =
        [.. Enumerable.Range(0, 2000).Select(index => new Vector3(index / 5 % 20 * 2, 0.5f + (index % 5), index / 100 * 2))];

    public static void Run(Bench bench)
    {
        using var project = new ScratchProject()
            .Write("Box.actor.yaml", "components: {Body: {class: BoxCollider, simulatePhysics: true, canSleep: false}}").Write(
            "Main.level.yaml",
            "actors:\n  Floor: {position: [0, -0.5, 0], components: {Body: {class: BoxCollider, size: [200, 1, 200]}}}\n"
                + string.Concat(
                    Places.Select((place, index) =>
                        $"  B{index}: {{extends: ./Box.actor, position: [{place.X}, {place.Y}, {place.Z}]}}\n")));
        using var bare = new Jitter2.World { SolveMode = Jitter2.SolveMode.Deterministic, AllowDeactivation = false };
        AddBox(bare, new(0, -0.5f, 0), new(200, 1, 200)).MotionType = Jitter2.Dynamics.MotionType.Static;
        Places.ForEach(place => AddBox(bare, place, Vector3.One));

        var times = Simulation.Steady(bench, "2,000 boxes", project.Play(), () => bare.Step(1 / 60f, multiThread: false));
        bench.Table.Within("Tick 2,000 boxes in stacks of five, kept awake", times[0], "Bare Jitter2", times[1], atMost: 1.15);
        bench.Table.Faster("The same", times[0], "Godot", Godot.Run("boxes"));
    }

    private static Jitter2.Dynamics.RigidBody AddBox(Jitter2.World world, Vector3 place, Vector3 size)
    {
        var body = world.CreateRigidBody();
        body.Position = new JVector(place.X, place.Y, place.Z);
        body.AddShape(new Jitter2.Collision.Shapes.BoxShape(size.X, size.Y, size.Z));
        return body;
    }
}
