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
}
