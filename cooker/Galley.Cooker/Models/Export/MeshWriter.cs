using System.Runtime.InteropServices;
using SharpGLTF.Memory;
using static SharpGLTF.Schema2.DimensionType;
using static SharpGLTF.Schema2.EncodingType;
using Schema = SharpGLTF.Schema2;

namespace Galley.Cooker.Models.Export;

/// <summary>Writes meshes with plain float attributes, which every glTF reader takes.</summary>
internal sealed class MeshWriter(Schema.ModelRoot root, Model model, MaterialWriter materials)
{
    private readonly Dictionary<(int Mesh, string Weights), Schema.Mesh> _written = [];

    public Schema.Mesh Write(int index, float[] weights)
    {
        var key = (index, Convert.ToHexString(MemoryMarshal.AsBytes(weights.AsSpan())));
        if (_written.TryGetValue(key, out var mesh)) return mesh;
        mesh = root.CreateMesh();
        foreach (var part in model.Meshes[index].Parts) Write(part, weights.Length, mesh.CreatePrimitive());
        if (weights.Length > 0) mesh.SetMorphWeights(weights);
        return _written[key] = mesh;
    }

    private void Write(MeshPart part, int targets, Schema.MeshPrimitive primitive)
    {
        var vertices = part.Vertices.ToArray();
        primitive.Material = materials.Write(part.Material);
        primitive.SetVertexAccessor("POSITION", Stream(vertices.Select(vertex => vertex.Position), new(VEC3)));
        primitive.SetVertexAccessor(
            "NORMAL", Stream(vertices.Select(vertex => PortableMath.Direction(vertex.Normal, Vector3.UnitY)), new(VEC3)));
        primitive.SetVertexAccessor("TEXCOORD_0", Stream(vertices.Select(vertex => vertex.Uv), new(VEC2)));
        if (part.HasTangents) primitive.SetVertexAccessor("TANGENT", Stream(vertices.Select(UnitTangent), new(VEC4)));
        if (!part.SecondUvs.IsEmpty || model.Materials[part.Material].Maps.Any(map => map.Mapping?.UvSet == 1))
        {
            var uvs = part.SecondUvs.IsEmpty ? new Vector2[vertices.Length] : part.SecondUvs.ToArray();
            primitive.SetVertexAccessor("TEXCOORD_1", Stream(uvs, new(VEC2)));
        }
        if (!part.Colors.IsEmpty) primitive.SetVertexAccessor("COLOR_0", Stream(part.Colors.ToArray(), new(VEC4, UNSIGNED_SHORT, true)));
        if (part.Influences.ToArray() is { Length: > 0 } influences)
        {
            primitive.SetVertexAccessor("JOINTS_0", Stream(influences.Select(each => each.Joints), new(VEC4, UNSIGNED_SHORT)));
            primitive.SetVertexAccessor("WEIGHTS_0", Stream(influences.Select(each => each.Weights), new(VEC4, UNSIGNED_SHORT, true)));
        }

        for (var target = 0; target < targets; target++)
        {
            var deltas = part.MorphDeltas.IsEmpty
                ? new MorphDelta[vertices.Length]
                : part.MorphDeltas.Slice(target * vertices.Length, vertices.Length).ToArray();
            primitive.SetMorphTargetAccessors(target, new Dictionary<string, Schema.Accessor>
            {
                ["POSITION"] = Stream(deltas.Select(delta => delta.Position), new(VEC3)),
                ["NORMAL"] = Stream(deltas.Select(delta => delta.Normal), new(VEC3)),
            });
        }

        var indices = root.CreateAccessor();
        var view = View(part.Indices.Span, Schema.BufferMode.ELEMENT_ARRAY_BUFFER);
        indices.SetIndexData(view, 0, part.Indices.Length, Schema.IndexEncodingType.UNSIGNED_SHORT);
        primitive.SetIndexAccessor(indices);
    }

    private static Vector4 UnitTangent(Vertex vertex) =>
        new(PortableMath.Direction(vertex.Tangent.AsVector3(), Vector3.UnitX), vertex.TangentW < 0 ? -1 : 1);

    private Schema.Accessor Stream<T>(IEnumerable<T> elements, AttributeFormat format) where T : struct
    {
        var all = elements.ToArray();
        var accessor = root.CreateAccessor();
        accessor.SetVertexData(View<T>(all, Schema.BufferMode.ARRAY_BUFFER), 0, all.Length, format);
        return accessor;
    }

    // UseBufferView would search all earlier buffers and views first.
    private Schema.BufferView View<T>(ReadOnlySpan<T> elements, Schema.BufferMode target) where T : struct
    {
        var bytes = MemoryMarshal.AsBytes(elements);
        var view = root.CreateBufferView(bytes.Length, target: target);
        bytes.CopyTo(view.Content);
        return view;
    }
}
