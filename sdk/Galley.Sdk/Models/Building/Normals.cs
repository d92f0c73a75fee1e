using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>Makes the normals that a source lacks.</summary>
internal static class Normals
{
    /// <summary>Gives each corner a vertex of its own, which faces as its triangle does, in every morph target too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MakeFlat(TriangleList list)
    {
        list.Reorder(list.Indices);
        var vertices = list.Vertices;
        var deltas = list.MorphDeltas;
        for (var first = 0; first < vertices.Length; first += 3)
        {
            Vector3 a = vertices[first].Position, b = vertices[first + 1].Position, c = vertices[first + 2].Position;
            var normal = OfFace(a, b, c, Vector3.UnitY);
            for (var corner = first; corner < first + 3; corner++) (vertices[corner].Normal, list.Indices[corner]) = (normal, corner);
            for (var at = first; at < deltas.Length; at += vertices.Length)
            {
                var turn = OfFace(a + deltas[at].Position, b + deltas[at + 1].Position, c + deltas[at + 2].Position, normal) - normal;
                foreach (ref var delta in deltas.AsSpan(at, 3)) delta = delta with { Normal = turn };
            }
        }
    }

    /// <summary>Gives each vertex whose normal is zero that of a triangle that uses it. Returns whether there were any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool RepairZeros(TriangleList list)
    {
        var (vertices, indices) = (list.Vertices, list.Indices);
        var repaired = false;
        for (var corner = 0; corner < indices.Length; corner++)
        {
            ref var vertex = ref vertices[indices[corner]];
            if (vertex is not { NormalX: 0, NormalY: 0, NormalZ: 0 }) continue;
            var face = indices.AsSpan(corner - (corner % 3), 3);
            vertex.Normal = OfFace(vertices[face[0]].Position, vertices[face[1]].Position, vertices[face[2]].Position, Vector3.UnitY);
            repaired = true;
        }
        return repaired;
    }

    private static Vector3 OfFace(Vector3 a, Vector3 b, Vector3 c, Vector3 fallback) =>
        PortableMath.Direction(PortableMath.Cross(b - a, c - a), fallback);
}
