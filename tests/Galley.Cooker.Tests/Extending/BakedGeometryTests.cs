using Galley.Baking;

namespace Galley.Cooker.Tests.Extending;

public sealed class BakedGeometryTests : IDisposable
{
    private const string Turned = "position: [3, 1, -2], rotation: [20, 35, 10], scale: [-2, 1.5, 1]";

    private readonly ScratchProject _project = new ScratchProject(typeof(BakedGeometryTests))
        .Write("Door.gltf", TinyDoorway.Gltf()).Write("Gun.gltf", TinyAssets.Gltf())
        .Write("Post.actor.yaml", "components: {Root: {class: SceneComponent}, Box: {class: BoxCollider, position: [0, 1, 0]}}");

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("C: {class: BoxCollider, size: [1, 2, 3]}", 12)]
    [InlineData("C: {class: SphereCollider}", 224)]
    [InlineData("C: {class: CapsuleCollider, height: 4}", 256)]
    [InlineData("C: {class: CapsuleCollider, height: 0.1}", 224)]
    [InlineData("C: {class: CylinderCollider}", 64)]
    [InlineData("C: {class: ConvexCollider, mesh: /Engine/Cube}", 12)]
    [InlineData("C: {class: MeshCollider, mesh: ./Door.gltf, ignoredNodes: [Handle]}", 2)]
    [InlineData("C: {class: MeshCollider}, M: {class: MeshRenderer, mesh: ./Door.gltf, hiddenBones: [Door], position: [0, 2, 0]}", 1)]
    [InlineData("C: {class: ConvexCollider}, M: {class: MeshRenderer, mesh: /Engine/Cube, rotation: [0, 30, 0], scale: [1, 2, 3]}", 12)]
    [InlineData("M: {class: MeshRenderer, mesh: ./Gun.gltf}, C: {class: BoxCollider, socket: Muzzle}", 12)]
    [InlineData("R: {class: SceneComponent}, A: {class: ChildActor, archetype: ./Post.actor, position: [4, 0, 0]}, "
        + "B: {class: ChildActor, archetype: ./Post.actor, rotation: [0, 0, 90]}", 24)]
    public void Every_triangle_lies_where_the_running_games_physics_has_that_colliders_surface(string components, int count)
    {
        var (found, world) = Bake($"Thing: {{{Turned}, components: {{{components}}}}}");

        Assert.Equal(count, found.Triangles.Length);
        foreach (var (triangle, owner) in found.Triangles.ToArray().Zip(found.Owners))
        {
            var middle = (triangle.A + triangle.B + triangle.C) / 3;
            Assert.True(world.Physics.Raycast(middle + (triangle.Normal * 0.2f), middle - (triangle.Normal * 0.2f), out var hit));
            Assert.Equal(owner, $"{hit.Other.Actor.Name}/{hit.Other.Name}");
            Assert.InRange(hit.Fraction, count > 24 ? 0.39f : 0.499f, 0.501f);
            Assert.InRange(Vector3.Dot(hit.Normal, triangle.Normal), 0.98f, 1.001f);
        }
    }

    [Theory]
    [InlineData("", "Wall")]
    [InlineData("blocking: null", "Wall Gate Glass")]
    [InlineData("blocking: PhysicsActor", "Wall Glass")]
    [InlineData("meshes: true", "Wall")]
    public void What_moves_is_off_or_lets_the_profile_through_is_left_out(string options, string expected)
    {
        const string Cube = "M: {class: MeshRenderer, mesh: /Engine/Cube";
        var (found, _) = Bake($$$"""
            Wall: {components: {C: {class: BoxCollider}, {{{Cube}}} }} }
              Gate: {components: {C: {class: BoxCollider, profile: Trigger}, {{{Cube}}}, visible: false}} }
              Glass: {components: {C: {class: BoxCollider, responses: {Pawn: ignore}} }}
              Off: {components: {C: {class: BoxCollider, enabled: false}} }
              Crate: {components: { {{{Cube}}} }, C: {class: BoxCollider, simulatePhysics: true}, D: {class: BoxCollider}} }
              Hero: {class: Character, components: { {{{Cube}}} }, Held: {class: ChildActor, archetype: ./Post.actor}} }
            """, options);

        Assert.Equal(expected, string.Join(' ', found.Owners.Select(owner => owner.Split('/')[0]).Distinct()));
    }

    [Fact]
    public void A_drawn_mesh_is_placed_and_faces_outwards_when_mirrored()
    {
        var (found, _) =
            Bake("A: {position: [0, 0, 5], scale: [-2, 1, 1], components: {M: {class: MeshRenderer, mesh: ./Gun.gltf}}}", "meshes: true");

        Assert.Equal([new(new(0, 0, 5), new(0, 1, 5), new(-2, 0, 5))], found.Triangles.ToArray());
        Assert.Equal(new(new(-2, 0, 5), new(0, 1, 5)), found.Bounds);
    }

    [Fact]
    public void A_map_shows_floors_thin_walls_and_what_is_under_a_roof_where_ToMap_says()
    {
        _project.Write("Main.level.yaml", """
            actors:
              Map: {position: [10, 0, 0], components: {Map: {class: LevelMap, size: [40, 20], resolution: 80, ceiling: 3,
                                                             lowColor: "#000000", highColor: "#ff0000"}}}
              Floor: {position: [10, -0.5, -5], components: {C: {class: BoxCollider, size: [100000, 1, 9]}}}
              Table: {position: [0, 0.5, -5], components: {C: {class: BoxCollider, size: [2, 1, 2]}}}
              Wall: {position: [20.1, 5, -5], components: {C: {class: BoxCollider, size: [0.01, 10, 6]}}}
              Roof: {position: [0, 6, -5], components: {C: {class: BoxCollider, size: [12, 1, 8]}}}
            """);

        var map = _project.Play().Get<LevelMap>("Map/Map");

        var picture = map.Baked!.Value;
        Assert.Equal((80, 40), (picture.Width, picture.Height));
        Assert.Equal(new(0.25f, 0.25f), map.ToMap(new(0, 7, -5)));
        Assert.Equal([(0, 255), (85, 255), (255, 255), (0, 0)], [At(4, -5), At(0, -5), At(20.1f, -5), At(0, 5)]);

        (int Red, int Alpha) At(float x, float z)
        {
            var place = map.ToMap(new(x, 0, z));
            var pixel = picture.Pixels.Span[(4 * (((int)(place.Y * 40) * 80) + (int)(place.X * 80)))..];
            return (pixel[0], pixel[3]);
        }
    }

    [Fact]
    public void An_empty_map_is_a_warning_and_its_picture_cannot_be_set()
    {
        var report = _project.Write("Main.level.yaml", "actors: {Map: {components: {Map: {class: LevelMap}}}}").Cook();

        Assert.Contains("The map is empty", Assert.Single(report.Diagnostics).Message, StringComparison.Ordinal);
        _project.Refuses("Main.level.yaml", "actors: {Map: {components: {Map: {class: LevelMap, »baked: ./A.png}}}}", 1208);
    }

    private (Found, World) Bake(string actors, string options = "")
    {
        _project.Write("Main.level.yaml", $"actors:\n  {actors}\n  Probe: {{components: {{P: {{class: Probe, {options}}}}}}}");
        var game = _project.Play();
        return (game.Get<Probe>("Probe/P").Baked!.Value, game.World);
    }

    private sealed class Found
    {
        [Property] public ReadOnlyMemory<LevelTriangle> Triangles { get; set; }

        [Property] public string[] Owners { get; set; } = [];

        [Property] public Bounds Bounds { get; set; }
    }

    private sealed class Probe : Component, IBaked<Found>
    {
        [Property] public string? Blocking { get; set; } = "Pawn";

        [Property] public bool Meshes { get; set; }

        [Property(ReadOnly = true)] public Asset<Found>? Baked { get; set; }

        public Found Bake(BakeContext level) => Meshes ? Gather(level.GetMeshes()) : Gather(level.GetColliders(Blocking));

        private static Found Gather<T>(IReadOnlyList<LevelShape<T>> shapes) where T : SceneComponent => new()
        {
            Triangles = shapes.SelectMany(shape => shape.GetTriangles()).ToArray(),
            Owners =
                [.. shapes.SelectMany(shape => shape.GetTriangles(), (shape, _) => $"{shape.Component.Actor.Name}/{shape.Component.Name}")],
            Bounds = shapes[0].Bounds,
        };
    }
}
