using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Galley;

/// <summary>Points the indices of vertices that are equal in every stream at the first of them.</summary>
internal static class Welder
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Weld(TriangleList list)
    {
        var count = list.Vertices.Length;
        var firstEqual = GC.AllocateUninitializedArray<int>(count);
        var vertexPlusOne = new int[BitOperations.RoundUpToPowerOf2((uint)count * 2)];
        var mask = vertexPlusOne.Length - 1;
        var plain = list.SecondUvs.Length + list.Colors.Length + list.Influences.Length + list.MorphDeltas.Length == 0;
        var words = MemoryMarshal.Cast<Vertex, ulong>(list.Vertices.AsSpan());
        for (var vertex = 0; vertex < count; vertex++)
        {
            var own = words.Slice(vertex * 4, 4);
            var hash = Mix(Mix(Mix(Mix(plain ? 0 : HashOfStreams(list, vertex), own[0]), own[1]), own[2]), own[3]);
            var slot = (int)hash & mask;
            for (; vertexPlusOne[slot] - 1 is >= 0 and var other; slot = (slot + 1) & mask)
                if (own.SequenceEqual(words.Slice(other * 4, 4)) && (plain || StreamsAgree(list, vertex, other))) break;
            if (vertexPlusOne[slot] == 0) vertexPlusOne[slot] = vertex + 1;
            firstEqual[vertex] = vertexPlusOne[slot] - 1;
        }
        foreach (ref var index in list.Indices.AsSpan()) index = firstEqual[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, ulong word)
    {
        hash = (hash ^ word) * 0x9E3779B97F4A7C15;
        return hash ^ (hash >> 32);
    }

    // The hash only picks a slot, so that it differs from run to run changes no result.
    private static ulong HashOfStreams(TriangleList list, int vertex)
    {
        ulong hash = 0;
        if (list.SecondUvs.Length > 0) hash = Mix(hash, (uint)list.SecondUvs[vertex].GetHashCode());
        if (list.Colors.Length > 0) hash = Mix(hash, (uint)list.Colors[vertex].GetHashCode());
        if (list.Influences.Length > 0) hash = Mix(hash, (uint)list.Influences[vertex].GetHashCode());
        for (var at = vertex; at < list.MorphDeltas.Length; at += list.Vertices.Length)
            hash = Mix(hash, (uint)list.MorphDeltas[at].GetHashCode());
        return hash;
    }

    private static bool StreamsAgree(TriangleList list, int a, int b)
    {
        for (var run = 0; run < list.MorphDeltas.Length; run += list.Vertices.Length)
            if (list.MorphDeltas[run + a] != list.MorphDeltas[run + b]) return false;
        return (list.SecondUvs.Length == 0 || list.SecondUvs[a] == list.SecondUvs[b])
            && (list.Colors.Length == 0 || list.Colors[a] == list.Colors[b])
            && (list.Influences.Length == 0 || list.Influences[a] == list.Influences[b]);
    }
}
