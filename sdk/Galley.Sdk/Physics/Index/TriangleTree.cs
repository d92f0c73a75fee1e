using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>Finds a mesh's triangles by place, in the model's own space. Every collider with that mesh shares it.</summary>
internal sealed class TriangleTree
{
    private const int LeafSize = 4;

    private static readonly ConditionalWeakTable<CollisionMesh, TriangleTree> Trees = [];

    // Parents come before their children, so a search needs no stack.
    private readonly Node[] _nodes;
    private readonly int[] _order;
    private int _count;

    private TriangleTree(CollisionMesh mesh)
    {
        var points = mesh.Positions.Span;
        var corners = mesh.Indices.Span;
        var boxes = new Aabb[corners.Length / 3];
        _order = new int[boxes.Length];
        for (var i = 0; i < boxes.Length; i++)
            (boxes[i], _order[i]) = (Aabb.Of(points[corners[3 * i]], points[corners[(3 * i) + 1]], points[corners[(3 * i) + 2]]), i);
        _nodes = new Node[Math.Max(1, boxes.Length)];
        if (boxes.Length > 0) Build(boxes, 0, boxes.Length);
        Array.Resize(ref _nodes, _count);
    }

    public Aabb Bounds => _count > 0 ? _nodes[0].Box : default;

    public static TriangleTree Of(CollisionMesh mesh) => Trees.GetValue(mesh, static mesh => new(mesh));

    /// <summary>Adds to <paramref name="found"/> the numbers of the triangles that the probe meets, and of a few beside them.</summary>
    public void Find(in Probe probe, List<int> found)
    {
        var nodes = _nodes;
        for (var number = 0; number < nodes.Length;)
        {
            ref var node = ref nodes[number];
            if (!probe.Meets(node.Box))
            {
                number = node.Next;
                continue;
            }
            for (var i = 0; i < node.Count; i++) found.Add(_order[node.First + i]);
            number++;
        }
    }

    private void Build(Aabb[] boxes, int first, int end)
    {
        var number = _count++;
        var (whole, starts) = (boxes[first], new Aabb(boxes[first].Min, boxes[first].Min));
        foreach (ref var box in boxes.AsSpan(first..end)) (whole, starts) = (whole.With(box), starts.With(new(box.Min, box.Min)));
        var isLeaf = end - first <= LeafSize;
        if (!isLeaf)
        {
            var middle = Split(boxes, first, end, starts);
            Build(boxes, first, middle);
            Build(boxes, middle, end);
        }
        _nodes[number] = new(whole, _count, first, isLeaf ? end - first : 0);
    }

    private int Split(Aabb[] boxes, int first, int end, in Aabb starts)
    {
        var size = starts.HalfSize;
        var axis = size.X >= size.Y && size.X >= size.Z ? 0 : size.Y >= size.Z ? 1 : 2;
        var (plane, middle) = (starts.Centre[axis], first);
        for (var i = first; i < end; i++)
        {
            if (boxes[i].Min[axis] >= plane) continue;
            (boxes[i], boxes[middle], _order[i], _order[middle]) = (boxes[middle], boxes[i], _order[middle], _order[i]);
            middle++;
        }
        // Each side gets two and a sixteenth at least, which bounds the number of nodes and the depth.
        var least = Math.Max(2, (end - first) / 16);
        return Math.Clamp(middle, first + least, end - least);
    }

    /// <param name="Box">Holds all under it.</param>
    /// <param name="Next">The node after all those under it.</param>
    /// <param name="First">Where a leaf's triangles start in the order.</param>
    /// <param name="Count">A leaf's triangles, or zero.</param>
    private record struct Node(Aabb Box, int Next, int First, int Count);
}
