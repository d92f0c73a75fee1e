using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>Triangles of any number on their way to becoming <see cref="MeshPart"/>s. The streams mean what they mean there.</summary>
internal sealed class TriangleList(Vertex[] vertices, int[] indices)
{
    public Vertex[] Vertices { get; private set; } = vertices;

    public int[] Indices { get; set; } = indices;

    public Vector2[] SecondUvs { get; set; } = [];

    public UShort4[] Colors { get; set; } = [];

    public Influence[] Influences { get; set; } = [];

    public MorphDelta[] MorphDeltas { get; set; } = [];

    public bool HasTangents { get; set; }

    /// <summary>Replaces the vertices with those that <paramref name="order"/> lists. The caller mends the indices.</summary>
    public void Reorder(ReadOnlySpan<int> order)
    {
        SecondUvs = Pick(SecondUvs, order);
        Colors = Pick(Colors, order);
        Influences = Pick(Influences, order);
        MorphDeltas = Pick(MorphDeltas, order);
        Vertices = Pick(Vertices, order);
    }

    /// <summary>Welds, adds the tangents that the material needs, orders for the GPU's caches and splits for 16-bit indices.</summary>
    public List<MeshPart> ToParts(Material material, int slot)
    {
        Welder.Weld(this);
        if (HasTangents || material.NormalTexture is not null) Tangents.FillIn(this, material.NormalMapping?.UvSet ?? 0);

        // Translucent triangles are blended in the order that the artist gave them.
        if (material.Blend != BlendMode.Alpha) Indices = VertexCacheOrder.Of(Indices, Vertices.Length);
        return Split(slot);
    }

    // Numbers each part's vertices by first use, which is also the best order for fetching them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<MeshPart> Split(int slot)
    {
        List<MeshPart> parts = [];
        var indices = Indices;
        var numberPlusOne = new ushort[Vertices.Length];
        var order = new int[Math.Min(Vertices.Length, MeshPart.MaxVertices)];
        var local = GC.AllocateUninitializedArray<ushort>(indices.Length);
        int first = 0, count = 0;
        for (var corner = 0; corner < indices.Length; corner++)
        {
            if (count > MeshPart.MaxVertices - 3 && corner % 3 == 0 && Vertices.Length > MeshPart.MaxVertices)
            {
                parts.Add(Part(order.AsSpan(0, count), local.AsMemory(first..corner), slot));
                foreach (var used in order.AsSpan(0, count)) numberPlusOne[used] = 0;
                first = corner;
                count = 0;
            }

            var vertex = indices[corner];
            if (numberPlusOne[vertex] == 0)
            {
                order[count++] = vertex;
                numberPlusOne[vertex] = (ushort)count;
            }
            local[corner] = (ushort)(numberPlusOne[vertex] - 1);
        }
        parts.Add(Part(order.AsSpan(0, count), local.AsMemory(first), slot));
        return parts;
    }

    private MeshPart Part(ReadOnlySpan<int> order, ReadOnlyMemory<ushort> indices, int slot)
    {
        var vertices = Pick(Vertices, order);
        return new()
        {
            Material = slot,
            Vertices = vertices,
            Indices = indices,
            HasTangents = HasTangents,
            SecondUvs = Pick(SecondUvs, order),
            Colors = Pick(Colors, order),
            Influences = Pick(Influences, order),
            MorphDeltas = Pick(MorphDeltas, order),
            Bounds = BoundsOf(vertices),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Bounds BoundsOf(Vertex[] vertices)
    {
        Vector3 min = vertices[0].Position, max = min;
        foreach (ref var vertex in vertices.AsSpan()) (min, max) = (Vector3.Min(min, vertex.Position), Vector3.Max(max, vertex.Position));
        return new(min, max);
    }

    // A stream holds any number of runs, each with an element a vertex.
    private T[] Pick<T>(T[] stream, ReadOnlySpan<int> order)
    {
        if (stream.Length == 0) return stream;
        var picked = GC.AllocateUninitializedArray<T>(stream.Length / Vertices.Length * order.Length);
        for (int run = 0, next = 0; run < stream.Length; run += Vertices.Length)
            foreach (var vertex in order) picked[next++] = stream[run + vertex];
        return picked;
    }
}
