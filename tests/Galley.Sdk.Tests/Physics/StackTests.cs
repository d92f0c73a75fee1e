using Galley.Hosting;
using static System.FormattableString;

namespace Galley.Tests;

/// <summary>Stacks and heavy loads, kept awake so that sleep hides nothing.</summary>
public sealed class StackTests : Stage
{
    private const string Awake = "simulatePhysics: true, canSleep: false";

    [Theory]
    [InlineData("Box", 0.25f, 0, 60)]
    [InlineData("Box", 0.1f, 0.02f, 60)]
    [InlineData("Box", 2, 0.2f, 30)]
    [InlineData("Cylinder", 0.25f, 0.02f, 60)]
    [InlineData("Cylinder", 1, 0, 120)]
    public void A_crooked_stack_of_ten_stands_still(string shape, float size, float gap, int tickRate)
    {
        Project.Settings($"tickRate: {tickRate}");
        Play(Floor + Stack(shape, size, gap));
        var start = Find("B9").Position;
        Run(10 * tickRate);
        Near(start with { Y = (9.5f * size) - 0.02f }, Find("B9").Position, 0.01f + (size / 10));
        Near(Vector3.Zero, BodyOf("B9").Velocity, 0.005f);
    }

    [Theory]
    [InlineData(1, 1, 100, 0.1f)]
    [InlineData(1, 100, 1, 0.1f)]
    [InlineData(0.1f, 1, 100, 0.1f)]
    [InlineData(2, 1, 100, 2)]
    [InlineData(0.25f, 0.01f, 10, 0)]
    public void Masses_far_apart_rest_on_each_other(float size, float below, float above, float drop)
    {
        Play(Floor + Solid("Low", "Box", size, new(0, size / 2, 0), below)
            + Solid("Top", "Box", size, new(size / 20, (1.5f * size) + drop, 0), above));
        Run(600);
        Near(new(0, size / 2, 0), Find("Low").Position, 0.02f);
        Near(new(size / 20, 1.5f * size, 0), Find("Top").Position, 0.025f);
        Near(Vector3.Zero, BodyOf("Top").Velocity, 0.01f);
    }

    [Fact]
    public void A_heavy_slab_lands_on_four_light_crates()
    {
        var crates = Enumerable.Range(0, 4).Select(i => Solid($"B{i}", "Box", 1, new((i % 2 * 1.2f) - 0.6f, 0.5f, (i / 2 * 1.2f) - 0.6f)));
        Play(Floor + string.Concat(crates) + Box("Slab", "0, 1.6, 0", "2.4, 1, 2.4", $"{Awake}, mass: 400"));
        Run(240);
        Near(new(0, 1.5f, 0), Find("Slab").Position);
        Near(new(-0.6f, 0.5f, -0.6f), Find("B0").Position);
    }

    [Fact]
    public void A_stack_stands_on_the_inner_edge_of_a_mesh()
    {
        Play("Floor: {scale: [20, 1, 20], components: {Body: {class: MeshCollider, mesh: /Engine/Plane}}}\n" + Stack("Box", 0.25f, 0.01f));
        Run(600);
        Assert.Equal(2.355f, Find("B9").Position.Y, 0.02f);
        Near(Vector3.Zero, BodyOf("B9").Velocity, 0.005f);
    }

    [Fact]
    public void A_heavy_landing_on_a_light_body_reports_its_whole_impulse()
    {
        Play(Floor + Solid("Low", "Box", 1, new(0, 0.5f, 0)) + Solid("Top", "Box", 1, new(0, 2, 0), 100));
        var hits = new List<Hit>();
        BodyOf("Top").Collided += hits.Add;
        Run(120);
        Assert.Equal(100 * MathF.Sqrt(9.81f), Assert.Single(hits).Impulse, 40f);
    }

    [Fact]
    public void A_loaded_crate_slides_as_far_as_friction_allows()
    {
        Play(Floor + Box("Low", "0, 0.1, 0", "2, 0.2, 2", Awake) + Box("Top", "0, 0.45, 0", "1, 0.5, 1", $"{Awake}, mass: 100"));
        Run(60);
        BodyOf("Low").Velocity = BodyOf("Top").Velocity = new(3, 0, 0);
        Run(120);
        Assert.Equal(3 * 3 / (2 * 0.5f * 9.81f), Find("Top").Position.X, 0.06f);
    }

    [Fact]
    public void A_stack_that_is_knocked_over_falls_without_gaining_energy_and_alike_each_time()
    {
        Play(Floor + Stack("Box", 0.5f, 0) + Ball("Shot", "-3, 2, 0", $"{Awake}, mass: 20, velocity: [8, 0, 0]"));
        var start = Energy();
        for (var tick = 0; tick < 300; tick++)
        {
            Run(1);
            Assert.True(Energy() < start * 1.01f, $"{start} J became {Energy()} J at tick {tick}.");
        }
        Assert.True(Find("B9").Position.Y < 2);
        var again = Project.Open();
        again.Run(300);
        Assert.Equal(WorldState.Hash(World), WorldState.Hash(again.World));

        float Energy()
        {
            var sum = 0f;
            foreach (var body in World.All<Collider>())
                sum += body.Mass * ((9.81f * body.Position.Y) + (body.Velocity.LengthSquared() / 2));
            return sum;
        }
    }

    [Fact]
    public void Stacks_and_joints_allocate_nothing_in_a_steady_tick()
    {
        Play(Floor + Stack("Box", 0.5f, 0) + """
            Lamp:
              position: [5, 3, 0]
              components:
                Body: {class: BoxCollider, simulatePhysics: true, canSleep: false}
                Hook: {class: ConeTwistJoint, position: [1, 1, 0], breakForce: 1000}
                Cord: {class: SpringJoint, connectedAnchor: [0, 9, 0]}
            """);
        var lamp = BodyOf("Lamp");
        lamp.AddForce(Vector3.UnitX);
        Run(200);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var tick = 0; tick < 60; tick++)
        {
            lamp.AddForce(Vector3.UnitX);
            Game.Tick();
        }
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static string Stack(string shape, float size, float gap) => string.Concat(Enumerable.Range(0, 10).Select(
        i => Solid($"B{i}", shape, size, new(i % 3 * size / 25, (size / 2) + (i * (size + gap)), i % 2 * size / 25), yaw: i * 7)));

    private static string Solid(string name, string shape, float size, Vector3 at, float mass = 1, int yaw = 0) =>
        Invariant($"{name}: {{position: [{at.X}, {at.Y}, {at.Z}], rotation: [0, {yaw}, 0], scale: [{size}, {size}, {size}], ")
        + Invariant($"components: {{Body: {{class: {shape}Collider, mass: {mass}, {Awake}}}}}}}\n");
}
