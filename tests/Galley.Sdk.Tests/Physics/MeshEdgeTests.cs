using Galley.Tests;

namespace Galley.Sdk.Tests.Physics;

/// <summary>A plane is two triangles, and the edge between them runs through its middle.</summary>
public sealed class MeshEdgeTests : Stage
{
    private const string Sheet = "Sheet: {scale: [30, 1, 30], components: {Body: {class: MeshCollider, mesh: /Engine/Plane}}}\n";

    [Theory]
    [InlineData("class: BoxCollider")]
    [InlineData("class: SphereCollider")]
    public void A_body_slides_over_the_inner_edge_of_one_mesh_without_a_snag(string slider)
    {
        Play(Sheet + "Puck: {position: [-6, 0.7, 2], "
            + $"components: {{Body: {{{slider}, simulatePhysics: true, friction: 0, linearDamping: 0}}}}}}");
        Run(30);
        BodyOf("Puck").Velocity = new(4, 0, 0);
        Run(180);
        Near(new(4, 0, 0), BodyOf("Puck").Velocity, 0.1f);
        Near(new(6, 0.5f, 2), Find("Puck").Position, 0.1f);
    }

    [Fact]
    public void A_sweep_that_starts_just_touching_or_across_a_mesh_has_a_normal_and_no_NaN()
    {
        Play(Floor + "Sheet: {position: [0, 9, 0], scale: [9, 1, 9], components: {Body: {class: MeshCollider, mesh: /Engine/Plane}}}");
        foreach (var shape in new[] { CollisionShape.Sphere(0.5f), CollisionShape.Box(Vector3.One), CollisionShape.Capsule(0.3f, 1) })
            foreach (var height in new[] { 0.5f, 0, -0.5f, 9, 9.2f })
            {
                Assert.True(World.Physics.Sweep(shape, new(0, height, 0), new(1, height - 1, 0), out var hit));
                Assert.True(hit.Fraction < 0.01f && Math.Abs(hit.Normal.Y) > 0.99f, $"{shape.Kind} at {height}: {hit}");
                Assert.True(float.IsFinite(hit.Penetration + hit.Point.Length()));
            }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.1f, 0.05f)]
    [InlineData(0.1f, -0.1f)]
    public void A_character_that_starts_waist_deep_in_a_mesh_by_an_inner_edge_comes_out_on_top(float x, float z)
    {
        Play(Sheet + FormattableString.Invariant($"Hero: {{class: Character, position: [{x}, 0, {z}]}}"));
        Run(60);
        Near(new(x, Get<CapsuleCollider>("Hero").Height / 2, z), Find("Hero").Position);
    }
}
