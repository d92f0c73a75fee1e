using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>
/// Orders triangles so that the GPU shades each vertex about once, in linear time: draw the whole fan round a vertex, then move to
/// the oldest neighbour whose fan will still fit in the cache. This is Tipsify, by Sander, Nehab and Barczak.
/// </summary>
internal static class VertexCacheOrder
{
    private const int CacheSize = 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Of(int[] indices, int vertexCount)
    {
        if (vertexCount <= CacheSize) return indices;
        var (undrawn, fanStarts, fans) = Fans(indices, vertexCount);
        var result = GC.AllocateUninitializedArray<int>(indices.Length);
        var recent = GC.AllocateUninitializedArray<int>(indices.Length);
        var drawn = new bool[indices.Length / 3];
        var cachedAt = new int[vertexCount];
        int written = 0, recentCount = 0, cursor = 0, time = CacheSize + 1;
        for (var center = indices[0]; ;)
        {
            var fanStart = written;
            for (var at = fanStarts[center]; at < fanStarts[center + 1]; at++)
            {
                var triangle = fans[at];
                if (drawn[triangle]) continue;
                drawn[triangle] = true;
                foreach (var vertex in indices.AsSpan(triangle * 3, 3))
                {
                    result[written++] = recent[recentCount++] = vertex;
                    undrawn[vertex]--;
                    if (time - cachedAt[vertex] > CacheSize) cachedAt[vertex] = time++;
                }
            }
            if (written == indices.Length) return result;

            center = -1;
            var best = -1;
            foreach (var vertex in result.AsSpan(fanStart, written - fanStart))
            {
                var age = time - cachedAt[vertex];
                var score = age + (2 * undrawn[vertex]) <= CacheSize ? age : 0;
                if (undrawn[vertex] > 0 && score > best) (center, best) = (vertex, score);
            }
            while (center < 0 || undrawn[center] == 0) center = recentCount > 0 ? recent[--recentCount] : cursor++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Sizes, int[] Starts, int[] Triangles) Fans(int[] indices, int vertexCount)
    {
        var sizes = new int[vertexCount];
        foreach (var vertex in indices) sizes[vertex]++;
        var starts = new int[vertexCount + 1];
        for (int vertex = 0, end = 0; vertex < vertexCount; vertex++) starts[vertex] = end += sizes[vertex];
        starts[vertexCount] = indices.Length;
        var triangles = GC.AllocateUninitializedArray<int>(indices.Length);
        for (var corner = indices.Length - 1; corner >= 0; corner--) triangles[--starts[indices[corner]]] = corner / 3;
        return (sizes, starts, triangles);
    }
}
