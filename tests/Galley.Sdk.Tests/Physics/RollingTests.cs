namespace Galley.Tests;

public sealed class RollingTests : Stage
{
    [Theory]
    [InlineData("class: BoxCollider", 0.03f, 3)]
    [InlineData("class: BoxCollider", 0.25f, 8)]
    [InlineData("class: MeshCollider, mesh: /Engine/Cube", 0.03f, 3)]
    [InlineData("class: MeshCollider, mesh: /Engine/Cube", 0.5f, 1)]
    [InlineData("class: MeshCollider, mesh: /Engine/Plane, position: [0, 0.5, 0]", 0.1f, 8)]
    [InlineData("class: ConvexCollider, mesh: /Engine/Cube", 0.1f, 3)]
    public void A_ball_rolls_over_flush_tiles_as_over_one_box(string tile, float radius, int speed)
    {
        var ball = FormattableString.Invariant($"{Falls}, radius: {radius}, velocity: [{speed}, 0, 0.2]");
        var height = FormattableString.Invariant($"{radius}");
        Play(Box("Slab", "0, -0.5, 20", "100, 1, 9") + Ball("OnSlab", $"0, {height}, 20.3", ball) + Ball(
            "OnTiles", $"0, {height}, 0.3", ball)
            + string.Concat(Enumerable.Range(0, 48).Select(i =>
                $"T{i}: {{position: [{i / 2}, -0.5, {i % 2}], components: {{Top: {{class: SceneComponent}}, Body: {{{tile}}}}}}}\n")));
        for (var tick = 0; tick < 180; tick++)
        {
            Run(1);
            Near(Find("OnSlab").Position with { Z = Find("OnSlab").Position.Z - 20 }, Find("OnTiles").Position);
            Assert.Equal(radius, Find("OnTiles").Position.Y, 0.004);
        }
    }

    [Theory]
    [InlineData("class: BoxCollider, size: [0.6, 0.6, 0.6]", "class: MeshCollider, mesh: /Engine/Cube")]
    [InlineData("class: BoxCollider, size: [0.6, 0.6, 0.6]", "class: MeshCollider, mesh: /Engine/Plane, position: [0, 0.5, 0]")]
    [InlineData("class: CapsuleCollider, radius: 0.3, height: 1.2, rotation: [90, 0, 0]", "class: MeshCollider, mesh: /Engine/Cube")]
    [InlineData("class: CapsuleCollider, radius: 0.3, height: 1.2, rotation: [90, 0, 0]", "class: BoxCollider")]
    [InlineData("class: CylinderCollider, radius: 0.3, rotation: [90, 0, 0]", "class: MeshCollider, mesh: /Engine/Cube")]
    public void Other_shapes_slide_over_flush_tiles_without_a_snag(string shape, string tile)
    {
        Play($"Puck: {{position: [0, 0.3, 0.4], components: {{Body: {{{shape}, {Falls}, friction: 0, linearDamping: 0}}}}}}\n"
            + string.Concat(Enumerable.Range(0, 28).Select(i =>
                $"T{i}: {{position: [{i / 2}, -0.5, {i % 2}], components: {{Top: {{class: SceneComponent}}, Body: {{{tile}}}}}}}\n")));
        var puck = BodyOf("Puck");
        var rotation = puck.Rotation;
        foreach (var (speed, yaw) in new[] { (1, 0), (2, 30), (4, 0), (6, 45), (12, 0), (3, 77) })
        {
            puck.Teleport(new(0, 0.3f, 0.4f), new Angles(0, yaw).ToQuaternion() * rotation);
            (puck.Velocity, puck.AngularVelocity) = (Vector3.Zero, Vector3.Zero);
            Run(20);
            var start = puck.Position;
            puck.Velocity = new(speed, 0, 0);
            Run(720 / speed);
            Near(start + new Vector3(12, 0, 0), puck.Position, 0.25f);
        }
    }

    [Fact]
    public void A_ball_is_still_stopped_by_a_real_step()
    {
        Play(Floor + Box("Step", "3, 0, 0", "2, 0.1, 9") + Ball("Ball", "0, 0.1, 0", $"{Falls}, radius: 0.1, velocity: [1, 0, 0]"));
        Run(240);
        Assert.InRange(Find("Ball").Position.X, 0, 1.92f);
    }

    [Theory]
    [InlineData("class: SphereCollider, radius: 0.3")]
    [InlineData("class: BoxCollider, size: [0.6, 0.6, 0.6]")]
    public void Each_new_face_of_a_mesh_is_a_hit_and_its_next_triangle_is_none(string shape)
    {
        Project.Write("Room.obj", "v 6 0 -2\nv 6 0 2\nv 6 3 2\nv 6 3 -2\nf 1 2 3 4\n" + string.Concat(Enumerable.Range(-1, 7).Select(x =>
            $"v {x} 0 -2\nv {x} 0 2\nv {x + 1} 0 2\nv {x + 1} 0 -2\nf -4 -3 -2 -1\n")));
        Play("Room: {components: {Body: {class: MeshCollider, mesh: ./Room.obj}}}\n"
            + $"Puck: {{position: [0, 0.31, 0], components: {{Body: {{{shape}, {Falls}, friction: 0, velocity: [4, 0, 0]}}}}}}");
        var normals = new List<Vector3>();
        Find("Puck").Collided += hit => normals.Add(Vector3.Round(hit.Normal));
        Run(180);
        Assert.Equal([Vector3.UnitY, -Vector3.UnitX], normals);
    }
}
