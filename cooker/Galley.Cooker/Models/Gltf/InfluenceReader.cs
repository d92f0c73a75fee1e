using System.Text;

namespace Galley.Cooker.Models.Gltf;

/// <summary>Finds each vertex's four strongest joints, among any number of sets.</summary>
internal static class InfluenceReader
{
    private const int MaxSets = 16;

    public static Influence[] Read(GltfFile file, GltfObject attributes, VertexReader reader, int count)
    {
        var strongest = new (int Joint, float Weight)[count * 4];
        var dropped = false;
        for (var set = 0; set < MaxSets; set++)
        {
            var joints = reader.Stream<Vector4>(attributes, Encoding.UTF8.GetBytes($"JOINTS_{set}"));
            var weights = reader.Stream<Vector4>(attributes, Encoding.UTF8.GetBytes($"WEIGHTS_{set}"));
            if (joints.IsEmpty || weights.IsEmpty) break;
            for (var at = 0; at < strongest.Length; at++)
            {
                var (joint, weight) = (joints[at / 4][at % 4], weights[at / 4][at % 4]);
                if (weight <= 0) continue;
                if (joint is < 0 or > ushort.MaxValue) throw attributes.Error("a joint's number is out of range", ModelCodes.BadNumbers);
                dropped |= Insert(strongest.AsSpan(at & ~3, 4), (int)joint, weight);
            }
        }
        if (dropped) file.Warn(ModelCodes.LeftOut, "Some vertices follow more than four joints. Each keeps its strongest four.");

        var influences = new Influence[count];
        for (var vertex = 0; vertex < count; vertex++) influences[vertex] = Pack(strongest.AsSpan(vertex * 4, 4));
        return influences;
    }

    /// <summary>Keeps the four in falling order. Returns whether a joint lost its place.</summary>
    private static bool Insert(Span<(int Joint, float Weight)> four, int joint, float weight)
    {
        var at = 0;
        while (at < 3 && four[at].Weight > 0 && four[at].Joint != joint) at++;
        var full = four[at].Weight > 0 && four[at].Joint != joint;
        if (!full) four[at] = (joint, MathF.Min(four[at].Weight + weight, float.MaxValue));
        else if (weight > four[at].Weight) four[at] = (joint, weight);
        for (; at > 0 && four[at].Weight > four[at - 1].Weight; at--) (four[at], four[at - 1]) = (four[at - 1], four[at]);
        return full;
    }

    // The strongest takes up what rounding leaves, so a vertex with no weights follows the first joint.
    private static Influence Pack(ReadOnlySpan<(int Joint, float Weight)> four)
    {
        var weights = new Vector4(four[0].Weight, four[1].Weight, four[2].Weight, four[3].Weight);
        var whole = weights.X > 0 ? UShort4.FromFractions(weights / PortableMath.Dot(weights, Vector4.One)) : default;
        var joints = new UShort4(
            (ushort)four[0].Joint, JointIf(whole.Y, four[1].Joint), JointIf(whole.Z, four[2].Joint), JointIf(whole.W, four[3].Joint));
        return new(joints, whole with { X = (ushort)(ushort.MaxValue - whole.Y - whole.Z - whole.W) });
    }

    private static ushort JointIf(ushort weight, int joint) => (ushort)(weight > 0 ? joint : 0);
}
