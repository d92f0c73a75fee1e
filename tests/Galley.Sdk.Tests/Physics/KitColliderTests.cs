using Galley.Hosting;
using static Galley.TestKit.TinyDoorway;

namespace Galley.Sdk.Tests.Physics;

/// <summary>Colliders that take their actor's mesh, or leave nodes out.</summary>
public sealed class KitColliderTests : IDisposable
{
    private const string All = "Frame Door Handle", Look = "Look: {class: MeshRenderer, mesh: ./Way.gltf}";

    private readonly ScratchProject _project = new ScratchProject().Write("Way.gltf", Gltf()).Write("Kit.gltf", TinyAssets.Gltf());

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("MeshCollider", "collision")]
    [InlineData("ConvexCollider", "hull")]
    public void A_prop_names_its_model_once_and_each_override_of_it_is_cooked(string collider, string variant)
    {
        var game = _project.Write("Prop.actor.yaml", $"components:\n  Body: {{class: {collider}}}\n  {Look}")
            .Write("Small.actor.yaml", "extends: ./Prop.actor\ncomponents: {Look: {mesh: ./Kit.gltf}}")
            .Write("Main.level.yaml", """
                actors:
                  A: {extends: ./Prop.actor}
                  B: {extends: ./Small.actor, position: [0, 10, 0]}
                  C: {extends: ./Prop.actor, position: [0, 20, 0], components: {Look: {mesh: ./Way.gltf#Door}}}
                """).Play();

        Assert.Equal(
            [All, "Frame", "Frame Door"],
            "ABC".Select(name => SolidParts(game.World, game.Get<Actor>($"{name}").Root.WorldTransform)));
        Assert.Equal(
            [$"/Game/Kit.gltf:{variant}", $"/Game/Way.gltf#Door:{variant}", $"/Game/Way.gltf:{variant}"],
            _project.Shipped().Where(id => id.Contains(':')));
        Assert.Empty(_project.Reports);
    }

    [Theory]
    [InlineData("MeshCollider", "[1, 1, 1]", "position: [1, 2, 3], rotation: [20, 90, 0], scale: [2, 3, 1]", "")]
    [InlineData("MeshCollider", "[2, 2, 2]", "scale: [0.01, 0.01, 0.01], rotation: [-90, 0, 0]", "position: [0, 3, 0]")]
    [InlineData("MeshCollider", "[1, 3, 0.5]", "position: [1, 0, 0], rotation: [0, 40, 30]", "rotation: [10, 0, 0], scale: [5, 1, 1]")]
    [InlineData("MeshCollider", "[-1, 1, 1]", "position: [1, 0, 0], rotation: [0, 40, 0]", "")]
    [InlineData("MeshCollider", "[1, 1, 1]", "position: [1, 0, 0], scale: [1, -2, 1]", "")]
    [InlineData("MeshCollider", "[-2, -2, -2]", "scale: [-1, 1, 1]", "")]
    [InlineData("MeshCollider", "[2, 2, 2]", "position: [9, 0, 0], absolutePosition: true, absoluteRotation: true", "")]
    [InlineData("ConvexCollider", "[1, 3, 1]", "position: [1, 2, 3], rotation: [20, 90, 0], scale: [-2, 1, 1]", "position: [0, 3, 0]")]
    public void It_collides_where_the_renderer_draws_and_faces_the_same_way(string collider, string scale, string look, string body)
    {
        var game = Play($$"""
            Root: {class: SceneComponent}
            Look: {class: MeshRenderer, mesh: ./Way.gltf, {{look}} }
            Body: {class: {{collider}}, {{body}} }
            """, $"position: [30, 5, -7]\nrotation: [0, 25, 10]\nscale: {scale}");
        var drawn = game.Get<MeshRenderer>("A/Look").WorldTransform;

        Assert.Equal(All, SolidParts(game.World, drawn));
        if (game.Get<Collider>("A/Body") is not MeshCollider surface) return;
        var mesh = surface.GetTriangles(out var toWorld)!;
        var corners = mesh.Indices.ToArray().Select(index => toWorld.TransformPoint(mesh.Positions.Span[index])).ToArray();
        var front = Vector3.Cross(corners[1] - corners[0], corners[2] - corners[0]) * toWorld.Scale.X * toWorld.Scale.Y * toWorld.Scale.Z;
        Assert.Equal(9, corners.Length);
        Assert.InRange(Vector3.Distance(drawn.Position, corners[0]), 0, 1e-4f);
        Assert.True(Vector3.Dot(front, drawn.TransformPoint(Vector3.UnitZ) - drawn.Position) > 0);
    }

    [Theory]
    [InlineData("", "{class: MeshCollider, mesh: ./Way.gltf, ignoredNodes: [Door]}", "Frame")]
    [InlineData("", "{class: MeshCollider, ignoredNodes: [Handle]}", "Frame Door")]
    [InlineData("", "{class: MeshCollider, ignoredNodes: [Frame]}", "")]
    [InlineData("Door", "{class: MeshCollider, ignoredNodes: [Handle]}", "Frame")]
    [InlineData("Handle", "{class: ConvexCollider}", "Frame Door")]
    [InlineData("Frame", "{class: ConvexCollider}", "")]
    [InlineData("Door", "{class: MeshCollider, mesh: ./Way.gltf}", All)]
    public void Ignored_and_hidden_nodes_are_left_out_with_their_children(string hidden, string body, string solid)
    {
        var game = Play($"Look: {{class: MeshRenderer, mesh: ./Way.gltf, hiddenBones: [{hidden}]}}\nBody: {body}");

        Assert.Equal(solid, SolidParts(game.World));
        Assert.Empty(_project.Reports);
    }

    [Fact]
    public void Nodes_are_left_out_of_a_model_that_ships_only_as_a_collision_mesh()
    {
        Assert.Equal("Frame", SolidParts(Play("Body: {class: MeshCollider, mesh: ./Way.gltf, ignoredNodes: [Door]}").World));
        Assert.DoesNotContain("/Game/Way.gltf", _project.Shipped());
    }

    [Fact]
    public void A_bone_takes_the_triangles_that_it_moves()
    {
        _project.Write("Rig.gltf", TinyRig.Gltf());
        var body = Play("Body: {class: MeshCollider, mesh: ./Rig.gltf}").Get<MeshCollider>("A/Body");
        Assert.Equal(6, body.GetTriangles(out _)!.Indices.Length);

        body.IgnoredNodes = ["Arm"];
        Assert.Null(body.GetTriangles(out _));
    }

    [Fact]
    public void Props_that_are_alike_share_one_mesh_wherever_they_stand()
    {
        _project.Write("Prop.actor.yaml", """
            components:
              Body: {class: MeshCollider, ignoredNodes: [Door]}
              Look: {class: MeshRenderer, mesh: ./Way.gltf, position: [0.1, 0.2, 0.3], rotation: [0, 33, 0]}
            """);
        var props = Enumerable.Range(1, 500).Select(n =>
            $"  P{n}: {{extends: ./Prop.actor, position: [{n}.3, 0, {n * 7}], rotation: [0, {n}, 0], scale: [1.{n}, 1.{n}, 1.{n}]}}");
        var world = _project.Write("Main.level.yaml", "actors:\n" + string.Join('\n', props)).Play().Run(1).World;
        GC.Collect();
        world.Spawn<Actor>("/Game/Prop.actor", new(0, 50, 0));

        var meshes = world.All<MeshCollider>().Select(collider => collider.GetTriangles(out _)).ToList();
        Assert.Equal((501, 3), (meshes.Count, Assert.Single(meshes.Distinct())!.Indices.Length));
    }

    [Fact]
    public void Each_of_several_colliders_takes_the_renderer_that_it_is_attached_to()
    {
        var game = Play("""
            Body: {class: MeshCollider}
            Look: {class: MeshRenderer, mesh: ./Way.gltf, hiddenBones: [Door]}
            Leaf: {class: MeshRenderer, mesh: ./Way.gltf#Door, attach: Look, socket: Door}
            LeafBody: {class: MeshCollider, attach: Leaf}
            """);
        Assert.Equal(All, SolidParts(game.World));

        game.Get<MeshRenderer>("A/Leaf").LocalRotation = Quaternion.CreateFromAxisAngle(Vector3.UnitY, 1.5f);
        Assert.Equal("Frame", SolidParts(game.World));
    }

    [Fact]
    public void It_follows_what_code_does_to_the_renderer()
    {
        var game = Play($"Body: {{class: MeshCollider}}\n{Look}", settings: "include: [Kit.gltf]").Run(1);
        var (world, look) = (game.World, game.Get<MeshRenderer>("A/Look"));

        look.HideBone("Door");
        Assert.Equal("Frame", SolidParts(world));
        look.ShowBone("Door");
        Assert.Equal(All, SolidParts(world));
        look.LocalPosition = new(2, 0, 0);
        Assert.Equal("Door Handle", SolidParts(world));
        look.Actor.Position = new(-4, 0, 0);
        Assert.Equal("Frame Door", SolidParts(world));
        look.Actor.AddComponent(new MeshRenderer { Mesh = "/Engine/Sphere" }, "Hat");
        // Nothing told the cook that this model would be collided with.
        (look.Mesh, look.Position) = ("/Game/Kit.gltf", Vector3.Zero);
        Assert.Equal("Frame", SolidParts(world));
        look.Remove();
        Assert.Equal("", SolidParts(world));
        Assert.True(world.Physics.Raycast(new(-4, 0.1f, 5), new(-4, 0.1f, -5), out _));
        Assert.Empty(_project.Reports);
    }

    [Fact]
    public void A_renderer_that_code_adds_does_not_take_the_collider_from_the_archetypes_own()
    {
        var game = Play($"Root: {{class: SceneComponent}}\nBody: {{class: MeshCollider}}\n{Look}");
        var body = game.World.Spawn<Actor>("/Game/A.actor", new(0, 9, 0)).GetComponent<MeshCollider>()!;

        body.Actor.AddComponent(new MeshRenderer { Mesh = "/Engine/Sphere" }, "Hat", parent: body);

        Assert.Equal(All, SolidParts(game.World, body.WorldTransform));
        Assert.Empty(_project.Reports);
    }

    [Fact]
    public void One_made_in_code_warns_until_its_actor_has_a_renderer()
    {
        var game = Play("Root: {class: SceneComponent}", settings: "include: [Way.gltf]").Run(1);
        var actor = game.Get<Actor>("A");

        var body = actor.AddComponent(new MeshCollider { IgnoredNodes = ["Handle", "Dor"] });
        Assert.Equal("", SolidParts(game.World));
        Assert.Contains("no MeshRenderer", Assert.Single(_project.Reports).Text);

        actor.AddComponent<MeshRenderer>().Mesh = "/Game/Way.gltf";
        Assert.Equal("Frame Door", SolidParts(game.World));
        Assert.Contains("no node 'Dor' to ignore. Did you mean 'Door'?", _project.Reports[1].Text);
        body.IgnoredNodes = null;
        Assert.Equal(All, SolidParts(game.World));
    }

    [Theory]
    [InlineData(
        "Body: {class: ConvexCollider, simulatePhysics: true}\nLook: {class: MeshRenderer, mesh: /Engine/Cube, position: [0, 2, 0]}")]
    [InlineData(
        "Look: {class: MeshRenderer, mesh: /Engine/Cube}\nBody: {class: ConvexCollider, simulatePhysics: true, position: [1, 2, 0]}")]
    public void A_simulated_prop_comes_to_rest_on_what_is_drawn(string components)
    {
        var game = Play(components, "position: [0, 1, 0]");
        AddFloor(game.World);

        Assert.Equal(0.5f, game.Run(240).Get<MeshRenderer>("A/Look").Position.Y, 0.03f);
        Assert.True(game.Get<Collider>("A/Body").IsSleeping);
    }

    [Fact]
    public void A_body_that_leaves_its_renderer_behind_keeps_its_shape()
    {
        var game = Play("""
            Root: {class: SphereCollider, profile: NoCollision}
            Look: {class: MeshRenderer, mesh: /Engine/Cube}
            Body: {class: ConvexCollider, simulatePhysics: true}
            """, "position: [0, 3, 0]");
        AddFloor(game.World);

        Assert.Equal(0.5f, game.Run(240).Get<Collider>("A/Body").Position.Y, 0.03f);
    }

    [Theory]
    [InlineData("»Body: {class: MeshCollider}", 1209, "no MeshRenderer")]
    [InlineData("»Body: {class: ConvexCollider}, Look: {class: MeshRenderer}", 1209, "nor has 'Look'")]
    [InlineData($"»Body: {{class: MeshCollider}}, {Look}, Lid: {{class: MeshRenderer, mesh: ./Kit.gltf}}", 1209, "'Look' or 'Lid'")]
    [InlineData($"Body: {{class: MeshCollider, ignoredNodes: [Handle, »Dor]}}, {Look}", 1305, "Did you mean 'Door'?")]
    [InlineData("Body: {class: MeshCollider, mesh: ./Way.gltf#Frame, ignoredNodes: [»door]}", 1305, "Did you mean 'Door'?")]
    [InlineData("Body: {class: MeshCollider}, Look: {class: MeshRenderer, mesh: »./Wy.gltf}", 1301, "Way.gltf")]
    [InlineData("Body: {class: MeshCollider}, Look: {class: »MeshRendrer, mesh: ./Way.gltf}", 1201, "MeshRenderer")]
    [InlineData("Body: {class: MeshCollider, mesh: »[1]}", 1204, "'mesh'")]
    public void A_mistake_is_one_error_at_its_line(string components, int code, string words) =>
        _project.Refuses("Main.level.yaml", $"actors:\n  A:\n    components: {{{components}}}", code, words);

    [Fact]
    public void A_base_may_leave_the_model_to_those_that_extend_it_and_its_names_are_checked_there()
    {
        _project.Write("Prop.actor.yaml", "components: {Body: {class: MeshCollider, ignoredNodes: [Door]}, Look: {class: MeshRenderer}}");
        Assert.Empty(_project.Write("Main.level.yaml", "").Cook().Diagnostics);

        _project.Refuses("Main.level.yaml", "actors: {A: {extends: ./Prop.actor, components: {Look: {mesh: »./Kit.gltf}}}}", 1305, "Door");
    }

    [SkippableTheory]
    [InlineData("", "", false)]
    [InlineData("ignoredNodes: [wall_doorway_door]", "", true)]
    [InlineData("", "hiddenBones: [wall_doorway_door]", true)]
    public void A_character_walks_through_a_kits_doorway_once_its_door_is_left_out(string body, string look, bool passes)
    {
        _project.Write("Way.glb", File.ReadAllBytes(Corpus.PathOf("kits/kaykit-dungeon/wall_doorway.glb")));
        var game = Play($"Body: {{class: MeshCollider, {body}}}\nLook: {{class: MeshRenderer, mesh: ./Way.glb, {look}}}");
        AddFloor(game.World);
        var hero = game.World.Spawn<Character>(new(0, 1, 3));

        for (var tick = 0; tick < 120; tick++)
        {
            hero.AddMovementInput(-Vector3.UnitZ);
            game.Run(1);
        }

        Assert.InRange(hero.Position.Z, passes ? -20 : 0.3f, passes ? -2 : 1);
    }

    private static void AddFloor(World world) =>
        world.Spawn<Actor>(new(0, -0.5f, 0)).AddComponent(new BoxCollider { Size = new(40, 1, 40) });

    private Game Play(string components, string place = "", string settings = "") => _project.Settings(settings)
        .Write("A.actor.yaml", $"{place}\ncomponents:\n  {components.ReplaceLineEndings("\n  ")}")
        .Write("Main.level.yaml", "actors: {A: {extends: ./A.actor}}").Play();
}
