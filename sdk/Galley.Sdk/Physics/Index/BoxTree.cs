namespace Galley;

/// <summary>A tree of boxes that come, go and move. It keeps itself in shape by swapping nodes wherever that makes a box smaller.</summary>
internal sealed class BoxTree<T> where T : class
{
    private const int None = -1;

    private Node[] _nodes = new Node[16];
    private T?[] _items = new T?[16];
    private int[] _pending = new int[16];
    private int _root = None;
    private int _free = None;
    private int _used;
    private uint _coin = 1;

    public bool IsEmpty => _root == None;

    /// <summary>Gives the number of its leaf, which stays the same until it is removed.</summary>
    public int Add(T item, in Aabb box)
    {
        var leaf = Take();
        (_nodes[leaf], _items[leaf]) = (new() { Box = box, Left = None }, item);
        Insert(leaf, _root);
        return leaf;
    }

    public void Remove(int leaf)
    {
        Detach(leaf);
        _items[leaf] = null;
        Release(leaf);
    }

    public void Move(int leaf, in Aabb box)
    {
        var start = Detach(leaf);
        // Most moves are short, so the way down starts from nearby.
        while (start != _root && !_nodes[start].Box.Holds(box)) start = _nodes[start].Parent;
        _nodes[leaf].Box = box;
        Insert(leaf, start);
    }

    /// <summary>Adds to <paramref name="found"/> the items whose boxes the probe meets.</summary>
    public void Find(in Probe probe, List<T> found)
    {
        var (nodes, pending) = (_nodes, _pending);
        if (_root == None || !probe.Meets(nodes[_root].Box)) return;
        pending[0] = _root;
        for (var count = 1; count > 0;)
        {
            var number = pending[--count];
            ref var node = ref nodes[number];
            if (node.Left == None)
            {
                found.Add(_items[number]!);
                continue;
            }
            // Stored either way and counted only if met, which leaves the processor no branch to guess.
            pending[count] = node.Left;
            count += probe.Meets(nodes[node.Left].Box) ? 1 : 0;
            pending[count] = node.Right;
            count += probe.Meets(nodes[node.Right].Box) ? 1 : 0;
        }
    }

    private int Take()
    {
        if (_free != None)
        {
            var taken = _free;
            _free = _nodes[taken].Parent;
            return taken;
        }
        if (_used < _nodes.Length) return _used++;
        Array.Resize(ref _nodes, 2 * _used);
        Array.Resize(ref _items, 2 * _used);
        _pending = new int[2 * _used];
        return _used++;
    }

    private void Release(int node) => (_nodes[node].Parent, _free) = (_free, node);

    private void Insert(int leaf, int start)
    {
        if (_root == None)
        {
            (_root, _nodes[leaf].Parent) = (leaf, None);
            return;
        }
        var sibling = FindSibling(_nodes[leaf].Box, start);
        var (parent, above) = (Take(), _nodes[sibling].Parent);
        _nodes[parent] = new() { Left = sibling, Right = leaf };
        Replace(above, sibling, parent);
        _nodes[sibling].Parent = _nodes[leaf].Parent = parent;
        _nodes[parent].Box = _nodes[sibling].Box.With(_nodes[leaf].Box);
        Improve(parent);
        Refit(above, improves: true);
    }

    /// <summary>Gives the node that took its parent's place.</summary>
    private int Detach(int leaf)
    {
        var parent = _nodes[leaf].Parent;
        if (parent == None) return _root = None;
        var (sibling, above) = (_nodes[parent].Left ^ _nodes[parent].Right ^ leaf, _nodes[parent].Parent);
        Replace(above, parent, sibling);
        Release(parent);
        Refit(above, improves: false);
        return sibling;
    }

    private int FindSibling(in Aabb box, int number)
    {
        var area = box.Area;
        while (_nodes[number].Left != None)
        {
            ref var node = ref _nodes[number];
            var (left, right) = (CostUnder(_nodes[node.Left], box, area), CostUnder(_nodes[node.Right], box, area));
            if (node.Box.Area * 1.001f < float.MinNative(left, right)) break;
            if (left == right) (left, right) = (Remoteness(_nodes[node.Left].Box, box), Remoteness(_nodes[node.Right].Box, box));
            // By a seeded coin among equals, or things that are spawned in one place would make a list.
            var goesLeft = left == right ? (_coin = (_coin * 1664525) + 1013904223) >> 31 == 0 : left < right;
            number = goesLeft ? node.Left : node.Right;
        }
        return number;
    }

    private static float CostUnder(in Node node, in Aabb box, float area) =>
        node.Left == None ? node.Box.With(box).Area : node.Box.With(box).Area - node.Box.Area + area;

    private static float Remoteness(in Aabb first, in Aabb second) => (first.Min + first.Max - second.Min - second.Max).LengthSquared();

    private void Replace(int parent, int child, int by)
    {
        _nodes[by].Parent = parent;
        if (parent == None) _root = by;
        else if (_nodes[parent].Left == child) _nodes[parent].Left = by;
        else _nodes[parent].Right = by;
    }

    private void Refit(int number, bool improves)
    {
        for (; number != None; number = _nodes[number].Parent)
        {
            var hasSwapped = improves && Improve(number);
            ref var node = ref _nodes[number];
            var box = _nodes[node.Left].Box.With(_nodes[node.Right].Box);
            if (box.Min == node.Box.Min && box.Max == node.Box.Max && !hasSwapped) return;
            node.Box = box;
        }
    }

    /// <summary>Swaps a child with one of the other's children, if that shrinks the other.</summary>
    private bool Improve(int number)
    {
        var (left, right) = (_nodes[number].Left, _nodes[number].Right);
        var (first, second) = (BestSwap(left, right), BestSwap(right, left));
        var (child, other, best) = first.Gain >= second.Gain ? (left, right, first) : (right, left, second);
        if (best.Gain <= 0) return false;
        Replace(number, child, best.Grandchild);
        Replace(other, best.Grandchild, child);
        _nodes[other].Box = _nodes[_nodes[other].Left].Box.With(_nodes[_nodes[other].Right].Box);
        return true;
    }

    private (float Gain, int Grandchild) BestSwap(int child, int other)
    {
        ref var node = ref _nodes[other];
        if (node.Left == None) return (0, None);
        ref var box = ref _nodes[child].Box;
        var (withLeft, withRight) = (box.With(_nodes[node.Left].Box).Area, box.With(_nodes[node.Right].Box).Area);
        return withLeft < withRight ? (node.Box.Area - withLeft, node.Right) : (node.Box.Area - withRight, node.Left);
    }

    private struct Node
    {
        public Aabb Box;

        /// <summary>For a node that is not in use, the next such one.</summary>
        public int Parent;
        public int Left;
        public int Right;
    }
}
