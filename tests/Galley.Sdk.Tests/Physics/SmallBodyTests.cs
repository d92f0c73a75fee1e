using Galley.Tests;

namespace Galley.Sdk.Tests.Physics;

public sealed class SmallBodyTests : Stage
{
    private const string MeshFloor = "Floor: {scale: [200, 1, 200], components: {Body: {class: MeshCollider, mesh: /Engine/Plane}}}\n";
    private const string FlatFloor = "Floor: {components: {Body: {class: BoxCollider, size: [200, 0, 200]}}}\n";

    private static readonly string[] Shapes =
    [
        "BoxCollider", "SphereCollider", "CapsuleCollider", "CylinderCollider", "ConvexCollider, mesh: /Engine/Cube",
        "ConvexCollider, mesh: /Engine/Plane",
    ];

    [Theory]
    [InlineData(MeshFloor)]
    [InlineData(FlatFloor)]
    public void No_speck_card_or_needle_falls_through_a_floor_of_no_thickness(string floor)
    {
        var random = new SeededRandom(1);
        var things =
            from shape in Shapes
            from size in (string[])["0", "0.003", "0.03", "0.1"]
            from scale in (string[])[$"{size}, {size}, {size}", $"0.5, {size}, 0.5", $"{size}, 0.5, {size}"]
            from rotation in (string[])["0, 0, 0", $"{random.Next(360)}, {random.Next(360)}, {random.Next(360)}"]
            select $"rotation: [{rotation}], scale: [{scale}], components: {{Body: {{class: {shape}, simulatePhysics: true}}}}";
        Play(floor + string.Concat(things.Select((thing, i) =>
            $"B{i}: {{position: [{(i % 12 * 6) - 36}, {1 + random.Next(20)}, {(i / 12 * 6) - 36}], {thing}}}\n")));
        Run(240);

        Assert.Equal(145, World.All<Collider>().Count);
        Assert.All(World.All<Collider>(), collider => Assert.InRange(collider.Position.Y, -0.01f, 1));
        Assert.Empty(Project.Reports);
    }

    [Fact]
    public void A_box_of_no_size_lands_with_a_hit_sleeps_and_rides_a_mesh_upwards()
    {
        Play(MeshFloor + Box("Speck", "1, 2, 3", "0, 0, 0", "simulatePhysics: true"));
        var hits = new List<Hit>();
        Find("Speck").Collided += hits.Add;
        Run(240);
        Assert.Equal(("Floor", true), (hits[0].Actor.Name, BodyOf("Speck").IsSleeping));

        for (var tick = 0; tick < 60; tick++)
        {
            Find("Floor").Position += new Vector3(0, 0.05f, 0);
            Run(1);
        }
        Assert.InRange(Find("Speck").Position.Y, 3, 3.1f);
    }

    [Fact]
    public void A_small_body_still_falls_through_what_it_ignores_or_is_jointed_to()
    {
        Play(MeshFloor + Box("Ghost", "0, 1, 0", "0, 0, 0", "simulatePhysics: true, profile: OverlapAll") + """
            Bob:
              position: [9, 1, 0]
              components:
                Body: {class: SphereCollider, radius: 0.01, simulatePhysics: true}
                Cord: {class: BallJoint, position: [-3, 0, 0], connectedTo: Floor/Body}
            """);
        Run(60);
        Assert.True(Find("Ghost").Position.Y < -1 && Find("Bob").Position.Y < -1);
    }

    [Theory]
    [InlineData("/Engine/Plane", "0, 0, 0")]
    [InlineData("/Engine/Cone", "0, 0, 1")]
    [InlineData("./Triangle.gltf", "0.001, 0.001, 0.001")]
    public void A_hull_with_no_volume_is_still_solid_scenery(string mesh, string scale)
    {
        Project.Write("Triangle.gltf", TinyAssets.Gltf());
        Play($"Chip: {{scale: [{scale}], components: {{Body: {{class: ConvexCollider, mesh: {mesh}}}}}}}\n"
            + Box("Lid", "0, 1, 0", body: "simulatePhysics: true, lockRotation: true"));
        Run(60);
        Assert.Equal(0.5, Find("Lid").Position.Y, 0.01);
        Assert.Empty(Project.Reports);
    }

    [Theory]
    [InlineData(Floor)]
    [InlineData(MeshFloor)]
    public void A_dropped_crate_comes_to_rest_within_two_millimetres_of_the_floor(string floor)
    {
        Play(floor + string.Concat(Enumerable.Range(0, 8).Select(i =>
            Box($"B{i}", $"{i * 3}, {1 + i}.{i}, 0", body: "simulatePhysics: true"))));
        Run(240);
        Assert.All(Enumerable.Range(0, 8).Select(i => BodyOf($"B{i}")),
            crate => Assert.True(crate is { IsSleeping: true, Position.Y: > 0.498f and <= 0.5f }, $"It lies at {crate.Position}."));
    }

    [Fact]
    public void A_stack_of_five_crates_stands_and_sleeps()
    {
        Play(Floor + string.Concat(Enumerable.Range(0, 5).Select(i =>
            Box($"B{i}", $"0.0{i % 3}, {i}.{6 + (i / 2)}, 0", body: "simulatePhysics: true"))));
        Run(240);
        Assert.True(BodyOf("B4").IsSleeping);
        Near(new(0, 4.5f, 0), Find("B4").Position, 0.07f);
    }
}
