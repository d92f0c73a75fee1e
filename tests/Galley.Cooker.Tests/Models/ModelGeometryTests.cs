using static Galley.Cooker.Tests.Models.TestGltf;

namespace Galley.Cooker.Tests.Models;

public sealed class ModelGeometryTests
{
    private static readonly float[] FacingZ = [0, 0, 1, 0, 0, 1, 0, 0, 1], Quad = [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0];

    [Fact]
    public void A_mesh_without_normals_is_shaded_flat_and_welded()
    {
        var gltf = new TestGltf([.. Quad, 0, 0, 1]).Indices(0, 1, 2, 2, 1, 3, 0, 2, 4);
        var normals = gltf.ImportPart().Vertices.ToArray().Select(vertex => vertex.Normal);
        Assert.Equal([.. Enumerable.Repeat(Vector3.UnitZ, 4), .. Enumerable.Repeat(Vector3.UnitX, 3)], normals);
        Assert.Empty(gltf.Context.Warnings);
    }

    [Fact]
    public void Vertices_that_differ_only_in_colour_are_not_welded()
    {
        var gltf = new TestGltf(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0).Indices(0, 1, 2, 3, 1, 2);
        Assert.Equal(3, gltf.ImportPart().Vertices.Length);
        gltf.Attribute<float>("COLOR_0", "VEC3", [.. FacingZ, 1, 0, 0]);
        Assert.Equal(new Vector4(1, 0, 0, 1), gltf.ImportPart().Colors.Span[3].ToFractions());
    }

    [Theory]
    [InlineData(5, new[] { 0, 1, 2, 3 })]
    [InlineData(6, new[] { 0, 1, 3, 2 })]
    public void Strips_and_fans_keep_their_winding(int mode, int[] indices)
    {
        var gltf = new TestGltf(Quad).Indices(indices);
        gltf.Primitive["mode"] = mode;
        var part = gltf.ImportPart();
        Assert.Equal(6, part.Indices.Length);
        Assert.All(part.Vertices.ToArray(), vertex => Assert.Equal(Vector3.UnitZ, vertex.Normal));
    }

    [Fact]
    public void Only_points_and_lines_give_an_empty_model_and_a_warning()
    {
        var gltf = new TestGltf();
        gltf.Primitive["mode"] = 1;
        Assert.Equal(0, gltf.Import().Triangles);
        Assert.Contains(gltf.Context.Warnings, warning => warning.Contains("the model is empty"));
    }

    [Fact]
    public void Zero_tangents_are_repaired_with_a_warning()
    {
        var gltf = new TestGltf().Attribute("NORMAL", "VEC3", FacingZ).Attribute<float>("TEXCOORD_0", "VEC2", [0, 1, 1, 1, 0, 0]);
        Assert.False(gltf.ImportPart().HasTangents);
        gltf.Attribute("TANGENT", "VEC4", new float[12]);
        Assert.All(gltf.ImportPart().Vertices.ToArray(), vertex => Assert.Equal(new(1, 0, 0, 1), vertex.Tangent));
        Assert.Contains("tangents", Assert.Single(gltf.Context.Warnings));
    }

    [Fact]
    public void Zero_normals_are_repaired_with_a_warning()
    {
        var gltf = new TestGltf().Attribute("NORMAL", "VEC3", new float[9]);
        Assert.All(gltf.ImportPart().Vertices.ToArray(), vertex => Assert.Equal(Vector3.UnitZ, vertex.Normal));
        Assert.Contains("normals", Assert.Single(gltf.Context.Warnings));
    }

    [Fact]
    public void Wrong_accessor_bounds_are_measured_again_with_a_warning()
    {
        var gltf = new TestGltf();
        gltf.Json["accessors"]![0]!["max"] = Parse("[0.5, 9, 0]");
        Assert.Equal(new(Vector3.Zero, new(1, 1, 0)), gltf.Import().Bounds);
        Assert.Contains("bounds", Assert.Single(gltf.Context.Warnings));
    }

    [Fact]
    public void A_large_shuffled_mesh_is_split_and_ordered_for_the_cache_with_no_triangle_lost()
    {
        const int Side = 300;
        var positions = Enumerable.Range(0, Side * Side).Select(i => new Vector3(i % Side, i / Side, 0)).ToArray();
        var triangles = Enumerable.Range(0, Side * (Side - 1)).Where(i => i % Side < Side - 1)
            .SelectMany(i => new[] { (i, i + 1, i + Side), (i + 1, i + Side + 1, i + Side) }).Append((7, 7, 7)).ToArray();
        new Random(1).Shuffle(triangles);
        int[] indices = [.. triangles.SelectMany(triangle => new[] { triangle.Item1, triangle.Item2, triangle.Item3 })];

        var parts = Model.FromTriangles(positions, indices, [.. positions.Select(_ => Vector3.UnitZ)]).Meshes[0].Parts;

        Assert.Equal(2, parts.Length);
        var corners = parts.SelectMany(part => part.Indices.ToArray().Select(index => part.Vertices.Span[index].Position))
            .Select(position => (int)((position.Y * Side) + position.X)).ToList();
        Assert.True(triangles.Order().SequenceEqual(corners.Chunk(3).Select(three => (three[0], three[1], three[2])).Order()));
        var (cache, misses) = (new Queue<int>(), 0);
        foreach (var corner in corners.Where(corner => !cache.Contains(corner)))
        {
            misses++;
            cache.Enqueue(corner);
            if (cache.Count > 16) cache.Dequeue();
        }
        Assert.InRange((double)misses / triangles.Length, 0.5, 0.75);
    }

    [Fact]
    public void Any_node_matrix_survives_whether_it_mirrors_shears_or_flattens()
    {
        var random = new Random(1);
        for (var round = 0; round < 500; round++)
        {
            var numbers = Enumerable.Range(0, 16).Select(at => at == 15 ? 1 : at % 4 == 3 ? 0 : random.Next(-2, 3) * random.Next(2))
                .ToArray();
            var list = string.Join(',', numbers.Select(number => FormattableString.Invariant($"{number}")));
            var model = new TestGltf().With("nodes", $"[{{'name': 'A', 'mesh': 0, 'matrix': [{list}]}}]").Import();
            var matrix = model.RestMatrices[model.FindNode("A")];
            Assert.All(Enumerable.Range(0, 16), at => Assert.Equal(numbers[at], matrix[at / 4, at % 4], 2e-5f));
        }
    }

    [Fact]
    public void A_vertex_keeps_its_four_strongest_joints()
    {
        var gltf = new TestGltf(0, 0, 0).Indices(0, 0, 0)
            .Attribute<byte>("JOINTS_0", "VEC4", [0, 1, 2, 3], TestGltf.Byte).Attribute<float>("WEIGHTS_0", "VEC4", [1, 2, 0.5f, 3])
            .Attribute<byte>("JOINTS_1", "VEC4", [4, 9, 9, 9], TestGltf.Byte).Attribute<float>("WEIGHTS_1", "VEC4", [4, 0, 0, 0]);
        var influence = gltf.ImportPart().Influences.Span[0];
        Assert.Equal(new(4, 3, 1, 0), influence.Joints);
        AssertNear(new(0.4f, 0.3f, 0.2f), influence.Weights.ToFractions().AsVector3(), 1e-4f);
    }

    [Fact]
    public void GPU_instances_become_nodes_that_share_a_mesh()
    {
        var gltf = new TestGltf()
            .With("nodes", "[{'mesh': 0, 'extensions': {'EXT_mesh_gpu_instancing': {'attributes': {'TRANSLATION': 0}}}}]");
        var model = gltf.Import();
        Assert.Equal((3, 1, new Vector3(2, 2, 0)), (model.Triangles, model.Meshes.Length, model.Bounds.Max));
    }

    [Fact]
    public void A_named_node_is_a_model_at_the_origin_with_its_world_rotation_and_scale()
    {
        var whole = new TestGltf().With("nodes", """
            [{'name': 'Kit', 'mesh': 0, 'translation': [5, 0, 0], 'scale': [2, 2, 2], 'rotation': [0, 0, 1, 0], 'children': [1]},
             {'name': 'Barrel', 'mesh': 0, 'translation': [0, 3, 0], 'children': [2]}, {'name': 'Tap', 'translation': [1, 0, 0]}]
            """).Import();

        var barrel = Assert.IsType<Model>(AssetParts.Find(whole, typeof(Model), "Barrel"));

        ((ICookedAsset)barrel).Validate();
        Assert.Equal(1, barrel.Triangles);
        Assert.Equal(new Bounds(new(-2, -2, 0), Vector3.Zero), barrel.Bounds);
        Assert.Equal(-1, barrel.FindNode("Kit"));
        AssertNear(new(-2, 0, 0), barrel.RestMatrices[barrel.FindNode("Tap")].Translation);
        Assert.Same(whole.Meshes[0], barrel.Meshes[0]);
        Assert.All(
            AssetParts.Of(whole), part => Assert.IsType(part.Type, AssetParts.Find(whole, part.Type, part.Name)));
    }

    [Fact]
    public void Built_in_shapes_are_a_metre_across_centred_and_face_outwards() => Assert.All(BuiltInModels.Ids, id =>
    {
        var model = BuiltInModels.Find(id)!;
        ((ICookedAsset)model).Validate();
        var half = new Vector3(0.5f, id switch { "/Engine/Plane" => 0, "/Engine/Capsule" => 1, _ => 0.5f }, 0.5f);
        Assert.Equal(new(-half, half), model.Bounds);
        var part = model.Meshes[0].Parts[0];
        foreach (var corners in part.Indices.ToArray().Select(index => part.Vertices.Span[index]).Chunk(3))
        {
            var face =
                Vector3.Normalize(Vector3.Cross(corners[1].Position - corners[0].Position, corners[2].Position - corners[0].Position));
            Assert.True(half.Y == 0 ? face == Vector3.UnitY : Vector3.Dot(face, corners[0].Position) > 0);
            Assert.All(corners, corner => Assert.True(Vector3.Dot(face, corner.Normal) > 0.95f && corner.Tangent.W == 1));
        }
    });

    [Fact]
    public void Triangles_from_a_plugin_are_checked()
    {
        Assert.Throws<ArgumentException>("indices", () => Model.FromTriangles([Vector3.Zero], [0, 0, 1]));
        Assert.Throws<ArgumentException>("uvs", () => Model.FromTriangles([Vector3.Zero], [0, 0, 0], uvs: new Vector2[2]));
        Assert.Throws<ArgumentException>("positions", () => Model.FromTriangles([Vector3.NaN], [0, 0, 0]));
    }

    [Fact]
    public void A_cooked_model_whose_indices_point_nowhere_does_not_load()
    {
        var part = new MeshPart { Vertices = new Vertex[1], Indices = new ushort[] { 0, 0, 1 } };
        ICookedAsset[] damaged =
        [
            new Model { Nodes = new ModelNode[] { new(Transform.Identity, Parent: 0) }, NodeNames = [""] },
            new Model { Nodes = new ModelNode[] { new(Transform.Identity, Mesh: 0) }, NodeNames = [""] },
            new Model { Materials = [new()], MaterialNames = ["A"], Meshes = [new() { Parts = [part] }] },
            new Model { ClipData = [new() { Channels = new ClipChannel[1] }] },
        ];
        Assert.All(damaged, model => Assert.Throws<InvalidDataException>(model.Validate));
    }
}
