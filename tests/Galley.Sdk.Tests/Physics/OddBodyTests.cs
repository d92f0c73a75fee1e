using Galley.Tests;

namespace Galley.Sdk.Tests.Physics;

public sealed class OddBodyTests : Stage
{
    [Fact]
    public void A_body_whose_rotation_was_locked_carries_things_round_once_code_turns_it()
    {
        Play(Box("Table", "0, -0.5, 0", "10, 1, 10", "simulatePhysics: true, lockRotation: true, useGravity: false")
            + Box("Crate", "2, 0.5, 0", body: "simulatePhysics: true"));
        Run(1);
        BodyOf("Table").SimulatePhysics = false;
        for (var tick = 1; tick <= 180; tick++)
        {
            Find("Table").Rotation = Quaternion.CreateFromAxisAngle(Vector3.UnitY, float.DegreesToRadians(tick / 2f));
            Run(1);
        }
        Near(new(0, 0.5f, -2), Find("Crate").Position, 0.4f);
    }

    [Theory]
    [InlineData("class: ConvexCollider, simulatePhysics: true")]
    [InlineData("class: MeshCollider")]
    public void A_mesh_too_large_for_the_solver_is_a_warning_and_collides_with_nothing(string collider)
    {
        Project.Write("Huge.gltf", TinyAssets.Gltf(TinyAssets.DataUri(TinyAssets.Bin(1e5f))));
        Play($"Rock: {{scale: [1e5, 1e5, 1e5], components: {{Body: {{{collider}, mesh: ./Huge.gltf}}}}}}");
        Run(10);
        Assert.False(World.Physics.Raycast(new(9, 9, 1e3f), new(9, 9, -1e3f), out _));
        Assert.Contains("Check its scale", Assert.Single(Project.Reports).Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("destroy")]
    [InlineData("disable")]
    [InlineData("teleport")]
    [InlineData("slide")]
    [InlineData("shrink")]
    public void A_sleeping_body_falls_however_its_shelf_is_taken_away(string how)
    {
        Play(Box("Shelf", "0, -0.5, 0") + Box("Crate", "0, 0.5, 0", body: Falls));
        Run(180);
        Assert.True(BodyOf("Crate").IsSleeping);
        if (how == "destroy") Find("Shelf").Destroy();
        if (how == "disable") BodyOf("Shelf").Enabled = false;
        if (how == "teleport") BodyOf("Shelf").Teleport(new(50, 0, 0));
        if (how == "slide") Find("Shelf").Position -= new Vector3(0, 1.9f, 0);
        if (how == "shrink") Get<BoxCollider>("Shelf").Size = new(1, 0.1f, 1);
        Run(60);
        Assert.True(Find("Crate").Position.Y < 0.1f, $"It is at {Find("Crate").Position}.");
    }

    [Fact]
    public void A_sleeping_body_that_is_put_in_the_air_falls()
    {
        Play(Floor + Box("Crate", "0, 0.5, 0", body: Falls));
        Run(180);
        Find("Crate").Position = new(0, 3, 0);
        Run(120);
        Near(new(0, 0.5f, 0), Find("Crate").Position);
    }

    [Fact]
    public void A_collider_follows_a_change_of_its_socket_or_of_what_is_absolute()
    {
        Play("""
            Post:
              position: [10, 0, 0]
              components: {Base: {class: SceneComponent, sockets: {Top: {}}}, Body: {class: SphereCollider, socket: Top}}
            """);
        Run(1);
        Find("Post").Root.Sockets = new() { ["Top"] = Transform.Identity with { Position = new(5, 0, 0) } };
        Assert.True(World.Physics.Raycast(new(15, 1, 0), new(15, 0, 0), out _));
        BodyOf("Post").AbsolutePosition = true;
        Assert.True(World.Physics.Raycast(Vector3.UnitY, Vector3.Zero, out _));
    }

    [Fact]
    public void A_mesh_that_code_names_for_a_collider_can_be_read_back()
    {
        Play("Rock: {components: {Body: {class: ConvexCollider, mesh: /Engine/Cube}}}");
        Assert.NotNull(World.Spawn<Actor>().AddComponent(new ConvexCollider { Mesh = "/Engine/Cube" }).Mesh!.Value);
    }
}
