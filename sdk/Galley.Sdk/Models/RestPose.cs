using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>Where a model's vertices are with no clip playing and no morph target applied.</summary>
internal static class RestPose
{
    public static Matrix4x4[] Matrices(ReadOnlySpan<ModelNode> nodes)
    {
        var matrices = new Matrix4x4[nodes.Length];
        for (var node = 0; node < nodes.Length; node++) matrices[node] = nodes[node].Place(nodes[node].Rest, matrices);
        return matrices;
    }

    /// <summary>Every part that is drawn, with the node that draws it.</summary>
    public static IEnumerable<(int Node, MeshPart Part)> Instances(Model model)
    {
        for (var node = 0; node < model.Nodes.Length; node++)
        {
            if (model.Nodes.Span[node].Mesh is not (>= 0 and var mesh)) continue;
            foreach (var part in model.Meshes[mesh].Parts) yield return (node, part);
        }
    }

    /// <summary>Every part that is drawn, with its positions in the model's space, which last until the next is asked for.</summary>
    public static IEnumerable<(MeshPart Part, ReadOnlyMemory<Vector3> Positions, bool Mirrored)> Placed(Model model)
    {
        Vector3[] positions = [];
        var skins = new Matrix4x4[model.Skins.Length][];
        foreach (var (node, part) in Instances(model))
        {
            if (positions.Length < part.Vertices.Length) positions = new Vector3[part.Vertices.Length];
            var skin = model.Nodes.Span[node].Skin;
            if (skin < 0) Move(part.Vertices.Span, model.RestMatrices[node], positions);
            else Deform(part, skins[skin] ??= JointMatrices(model, model.Skins[skin]), positions);
            var mirrored = PortableMath.Mirrors(skin < 0 ? model.RestMatrices[node] : skins[skin][part.Influences.Span[0].Joints.X]);
            yield return (part, positions.AsMemory(0, part.Vertices.Length), mirrored);
        }
    }

    /// <summary>The tightest box round the vertices; a point at the origin if there are none.</summary>
    public static Bounds Measure(Model model)
    {
        Bounds? all = null;
        foreach (var (_, positions, _) in Placed(model))
        {
            var box = Around(positions.Span);
            all = all?.Union(box) ?? box;
        }
        return all ?? default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Bounds Around(ReadOnlySpan<Vector3> points)
    {
        Vector3 min = points[0], max = min;
        foreach (var point in points) (min, max) = (Vector3.Min(min, point), Vector3.Max(max, point));
        return new(min, max);
    }

    private static Matrix4x4[] JointMatrices(Model model, Skin skin)
    {
        var joints = new Matrix4x4[skin.Joints.Length];
        skin.JointMatrices(model.RestMatrices, joints);
        return joints;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Move(ReadOnlySpan<Vertex> vertices, in Matrix4x4 matrix, Span<Vector3> result)
    {
        for (var i = 0; i < vertices.Length; i++) result[i] = PortableMath.TransformPoint(vertices[i].Position, matrix);
    }

    private static void Deform(MeshPart part, Matrix4x4[] joints, Span<Vector3> result)
    {
        var vertices = part.Vertices.Span;
        var influences = part.Influences.Span;
        for (var i = 0; i < vertices.Length; i++) result[i] = influences[i].Move(vertices[i].Position, joints);
    }
}
