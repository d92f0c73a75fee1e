using static Galley.TestKit.TinyDoorway;

namespace Galley.Hosting.Tests;

/// <summary>A collider that takes its actor's mesh, under live edits, mods and old builds.</summary>
public sealed class KitColliderChangeTests : OverlaidGame
{
    private const string Prop = "components:\n  Body: {class: MeshCollider}\n  Look: {class: MeshRenderer, mesh: ./Way.gltf}";

    public KitColliderChangeTests() => Project.Write("Way.gltf", Gltf()).Write("Kit.gltf", TinyAssets.Gltf())
        .Write("Prop.actor.yaml", Prop).Write("Main.level.yaml", "actors: {A: {extends: ./Prop.actor}}");

    [Theory]
    [InlineData("./Way.gltf", "./Kit.gltf", "Frame")]
    [InlineData("./Way.gltf", "./Way.gltf, hiddenBones: [Handle]", "Frame Door")]
    [InlineData("./Way.gltf", "./Way.gltf, position: [2, 0, 0]", "Door Handle")]
    [InlineData("MeshCollider", "MeshCollider, ignoredNodes: [Door]", "Frame")]
    [InlineData("MeshCollider", "MeshCollider, mesh: ./Kit.gltf", "Frame")]
    [InlineData("Look: {", "Other: {position: [4, 0, 0], ", "Handle")]
    public void A_live_edit_changes_the_shape_and_so_does_undoing_it(string old, string edited, string solid)
    {
        var game = Project.Play().Run(2);

        foreach (var (text, expected) in new[] { (Prop.Replace(old, edited), solid), (Prop, "Frame Door Handle") })
        {
            Project.Write("Prop.actor.yaml", text).Cook();
            game.Reload();
            Assert.Equal(expected, SolidParts(game.Run(1).World));
        }
        Assert.Empty(Project.Reports);
    }

    [Fact]
    public void A_saved_model_changes_the_shape_that_leaves_nodes_out()
    {
        var game = Project.Write("Prop.actor.yaml", Prop.Replace("MeshCollider", "MeshCollider, ignoredNodes: [Handle]")).Play().Run(2);

        Project.Write("Way.gltf", Gltf().Replace("[2, 0, 0], \"children", "[4, 0, 0], \"children")).Cook();
        game.Reload();

        Assert.Equal("Frame Handle", SolidParts(game.Run(1).World));
    }

    [Fact]
    public void A_mod_that_amends_a_bases_model_reaches_a_collider_that_only_a_derived_archetype_has()
    {
        Project.Write("Prop.actor.yaml", "components: {Look: {class: MeshRenderer, mesh: ./Way.gltf}}")
            .Write("Main.level.yaml", "actors: {A: {extends: ./Prop.actor, components: {Body: {class: MeshCollider}}}}").Cook();
        var mod = Mod("small").Write("Small.gltf", TinyAssets.Gltf())
            .Write("Prop.amend.yaml", "amends: /Game/Prop.actor\ncomponents: {Look: {mesh: ./Small.gltf}}");
        mod.Cook();

        Assert.Equal("Frame", SolidParts(Open(null, mod).World));
        Assert.Empty(Project.Reports);
    }

    [Fact]
    public void A_collision_mesh_of_format_1_gets_its_nodes_from_its_model()
    {
        using var game = Game.Open(new(Repository.PathOf("tests/Galley.Hosting.Tests/Format1/build")));
        var rock = game.Get<MeshCollider>("Rock/Shape");
        Assert.Equal((72, 0), (rock.GetTriangles(out _)!.Indices.Length, rock.GetTriangles(out _)!.Runs.Length));

        rock.IgnoredNodes = ["Cinder"];
        Assert.Null(rock.GetTriangles(out _));
    }
}
