using Galley.Cooker.Models;
using Galley.Importing;

namespace Galley.Cooker.Tests.Models;

public sealed class CollisionCookerTests
{
    [Theory]
    [InlineData("'scale': [-1, 1, 1]")]
    [InlineData("'matrix': [-1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1]")]
    public void A_mirrored_node_still_faces_outwards(string mirror)
    {
        var mesh = CollisionCooker.Mesh(new TestGltf().With("nodes", $"[{{'mesh': 0, {mirror}}}]").Import());
        var corners = mesh.Indices.ToArray().Select(index => mesh.Positions.Span[index]).ToArray();
        Assert.Contains(-Vector3.UnitX, corners);
        Assert.Equal(Vector3.UnitZ, Vector3.Cross(corners[1] - corners[0], corners[2] - corners[0]));
    }

    [Fact]
    public void Degenerate_triangles_are_drawn_but_not_collided_with()
    {
        var model = new TestGltf(0, 0, 0, 1, 0, 0, 0, 1, 0, 2, 0, 0).Indices(0, 1, 2, 0, 1, 3, 2, 2, 1).Import();
        Assert.Equal((3, 3), (model.Triangles, CollisionCooker.Mesh(model).Indices.Length));
    }

    [Theory]
    [InlineData(2, 0, 0, -1)]
    [InlineData(0, 0, 0, -1)]
    [InlineData(1, 1, 0, -1)]
    [InlineData(1, 0, -1, -1)]
    [InlineData(1, 0, 0, 0)]
    public void A_stored_mesh_whose_nodes_do_not_fit_is_refused(int end, int node, int bone, int parent)
    {
        ICookedAsset mesh = new CollisionMesh
        {
            Positions = new[] { Vector3.Zero, Vector3.UnitX, Vector3.UnitY },
            Indices = Enumerable.Range(0, 3).ToArray(),
            Runs = new TriangleRun[] { new(end, node, bone) },
            NodeNames = ["Door"],
            NodeParents = new[] { parent },
        };
        Assert.Contains("nodes are damaged", Assert.Throws<InvalidDataException>(mesh.Validate).Message);
    }

    [Fact]
    public void A_cube_has_eight_corners()
    {
        var cube = BuiltInModels.Find("/Engine/Cube")!;
        Assert.Equal((8, 8), (CollisionCooker.Mesh(cube).Positions.Length, CollisionCooker.Hull(cube).Points.Length));
    }

    [Theory]
    [InlineData("/Engine/Sphere")]
    [InlineData("/Engine/Capsule")]
    [InlineData("/Engine/Cylinder")]
    [InlineData("/Engine/Cone")]
    public void A_hull_of_at_most_64_points_stays_close_from_every_side(string id)
    {
        var model = BuiltInModels.Find(id)!;
        Vector3[] hull = CollisionCooker.Hull(model).Points.ToArray(), all = CollisionCooker.Mesh(model).Positions.ToArray();
        Assert.InRange(hull.Length, 4, 64);
        foreach (var side in all.Select(Vector3.Normalize))
            Assert.InRange(all.Max(point => Vector3.Dot(point, side)) - hull.Max(point => Vector3.Dot(point, side)), 0, 0.04f);
    }

    [Fact]
    public void A_plane_or_a_point_gets_a_hull_with_some_thickness()
    {
        var plane = CollisionCooker.Hull(BuiltInModels.Find("/Engine/Plane")!);
        TestGltf.AssertNear(new(1, 0.01f, 1), RestPose.Around(plane.Points.Span).Size);
        Assert.Equal(8, CollisionCooker.Hull(Model.FromTriangles([Vector3.One], [0, 0, 0])).Points.Length);
    }

    [Fact]
    public void A_model_with_no_triangles_cannot_be_a_collider()
    {
        var model = new TestGltf().With("nodes", "[{}]").Import();
        Assert.Contains("no triangles", Assert.Throws<ImportException>(() => CollisionCooker.Mesh(model)).Message);
        Assert.Contains("no triangles", Assert.Throws<ImportException>(() => CollisionCooker.Hull(model)).Message);
    }
}
