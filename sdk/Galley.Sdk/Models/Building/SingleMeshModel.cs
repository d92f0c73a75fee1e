namespace Galley;

/// <summary>Makes a model of one node, one mesh and one material.</summary>
internal static class SingleMeshModel
{
    public static TriangleList Triangles(
        ReadOnlySpan<Vector3> positions, ReadOnlySpan<int> indices, ReadOnlySpan<Vector3> normals, ReadOnlySpan<Vector2> uvs)
    {
        if (indices.IsEmpty || indices.Length % 3 != 0)
            throw new ArgumentException(
                $"There are {indices.Length} indices; give three for each of one or more triangles.", nameof(indices));
        if (positions.IsEmpty || indices.ContainsAnyExceptInRange(0, positions.Length - 1))
            throw new ArgumentException($"An index is outside the {positions.Length} positions.", nameof(indices));
        if (!normals.IsEmpty && normals.Length != positions.Length)
            throw new ArgumentException("Give one normal for each position, or none.", nameof(normals));
        if (!uvs.IsEmpty && uvs.Length != positions.Length)
            throw new ArgumentException("Give one UV for each position, or none.", nameof(uvs));

        var vertices = new Vertex[positions.Length];
        for (var i = 0; i < vertices.Length; i++)
        {
            vertices[i].Position = positions[i];
            if (!normals.IsEmpty) vertices[i].Normal = PortableMath.Direction(normals[i]);
            if (!uvs.IsEmpty) vertices[i].Uv = uvs[i];
            if (!PortableMath.IsFinite(positions[i]) || !PortableMath.IsFinite(new(vertices[i].Uv, 0)))
                throw new ArgumentException($"Vertex {i} has a position or UV that is not a finite number.", nameof(positions));
        }

        var list = new TriangleList(vertices, indices.ToArray());
        if (normals.IsEmpty) Normals.MakeFlat(list);
        else Normals.RepairZeros(list);
        return list;
    }

    public static Model Of(TriangleList triangles, Material material)
    {
        var model = new Model
        {
            Nodes = new ModelNode[] { new(Transform.Identity, Mesh: 0) },
            NodeNames = [""],
            Meshes = [new() { Parts = [.. triangles.ToParts(material, slot: 0)] }],
            Materials = [material],
            MaterialNames = ["Default"],
        };
        model.Bounds = RestPose.Measure(model);
        return model;
    }
}
