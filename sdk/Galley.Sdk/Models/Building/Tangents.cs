using static Galley.PortableMath;

namespace Galley;

/// <summary>
/// Makes tangents by the rules that normal maps are baked with: each triangle's direction of rising U, flattened against the normal
/// and weighted by the corner's angle, with mirrored and unmirrored triangles kept apart.
/// </summary>
internal static class Tangents
{
    /// <summary>Gives a tangent to each vertex whose tangent is zero.</summary>
    public static void FillIn(TriangleList list, int uvSet)
    {
        list.HasTangents = true;
        if (Array.TrueForAll(list.Vertices, vertex => vertex.TangentW != 0)) return;

        // Vertex v becomes 2v where its texture is the right way round and 2v + 1 where it is mirrored.
        var sums = new Vector3[list.Vertices.Length * 2];
        var uvs = uvSet == 1 && list.SecondUvs.Length > 0 ? list.SecondUvs : Array.ConvertAll(list.Vertices, vertex => vertex.Uv);
        for (var first = 0; first < list.Indices.Length; first += 3) Accumulate(list.Vertices, uvs, list.Indices.AsSpan(first, 3), sums);

        List<int> sides = [];
        var numberPlusOne = new int[sums.Length];
        foreach (ref var side in list.Indices.AsSpan())
        {
            if (numberPlusOne[side] == 0)
            {
                sides.Add(side);
                numberPlusOne[side] = sides.Count;
            }
            side = numberPlusOne[side] - 1;
        }

        list.Reorder(sides.ConvertAll(side => side / 2).ToArray());
        for (var index = 0; index < sides.Count; index++)
        {
            ref var vertex = ref list.Vertices[index];
            if (vertex.TangentW == 0)
                vertex.Tangent = new(Direction(sums[sides[index]], Perpendicular(vertex.Normal)), sides[index] % 2 == 0 ? 1 : -1);
        }
    }

    private static void Accumulate(Vertex[] vertices, Vector2[] uvs, Span<int> corners, Vector3[] sums)
    {
        ReadOnlySpan<Vector3> at = [vertices[corners[0]].Position, vertices[corners[1]].Position, vertices[corners[2]].Position];
        Vector2 uv1 = uvs[corners[1]] - uvs[corners[0]], uv2 = uvs[corners[2]] - uvs[corners[0]];
        var area = (uv1.X * uv2.Y) - (uv2.X * uv1.Y);
        var alongU = (((at[1] - at[0]) * uv2.Y) - ((at[2] - at[0]) * uv1.Y)) * (area < 0 ? -1 : area > 0 ? 1 : 0);
        for (var corner = 0; corner < 3; corner++)
        {
            var vertex = vertices[corners[corner]];

            // V runs down the image, so an unmirrored triangle has a negative area.
            corners[corner] = (corners[corner] * 2) + (area > 0 && vertex.TangentW == 0 ? 1 : 0);
            var normal = vertex.Normal;
            var cosine = Dot(Flatten(at[(corner + 1) % 3] - at[corner], normal), Flatten(at[(corner + 2) % 3] - at[corner], normal));
            sums[corners[corner]] += Flatten(alongU, normal) * Angle(cosine);
        }
    }

    private static Vector3 Flatten(Vector3 direction, Vector3 normal) => Direction(direction - (normal * Dot(direction, normal)));

    // A fit to the arc cosine, within half a degree. The platforms' own differ in their last digits.
    private static float Angle(float cosine)
    {
        var size = MathF.Min(MathF.Abs(cosine), 1);
        var acute = MathF.Sqrt(1 - size) * ((MathF.PI / 2) - (0.175f * size));
        return cosine < 0 ? MathF.PI - acute : acute;
    }
}
