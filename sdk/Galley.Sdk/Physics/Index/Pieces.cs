namespace Galley;

/// <summary>A convex collider, or one triangle of a mesh, where it is in the world.</summary>
internal struct Piece
{
    public Aabb Bounds;
    public Convex Shape;
    public ColliderLink Link;

    /// <summary>Its number in a mesh.</summary>
    public int Triangle;
}

/// <summary>A list of the pieces that a search has found, made to be used again.</summary>
internal sealed class Pieces
{
    private readonly List<int> _triangles = [];
    private Piece[] _all = new Piece[16];
    private int _count;

    public ReadOnlySpan<Piece> All => _all.AsSpan(0, _count);

    public void Clear() => _count = 0;

    /// <summary>Makes it hold just the pieces of one collider that the probe meets.</summary>
    public ReadOnlySpan<Piece> Of(ColliderLink link, in Probe probe)
    {
        Clear();
        Add(link, probe);
        return All;
    }

    public void Add(ColliderLink link, in Probe probe)
    {
        if (!probe.Meets(link.Bounds)) return;
        if (link.Shape.Source is CollisionMesh mesh) AddTriangles(link, mesh, probe);
        else Next(link, link.Bounds, 0).Shape = link.Convex;
    }

    private void AddTriangles(ColliderLink link, CollisionMesh mesh, in Probe probe)
    {
        var scale = link.Shape.Extent;
        _triangles.Clear();
        link.Shape.Tree!.Find(probe.Within(link.Position, link.Rotation, scale), _triangles);
        var points = mesh.Positions.Span;
        var corners = mesh.Indices.Span;
        var place = new Transform(link.Position, link.Rotation, scale).ToMatrix();
        var second = link.Shape.IsMirrored ? 2 : 1;
        foreach (var triangle in _triangles)
        {
            var a = Vector3.Transform(points[corners[3 * triangle]], place);
            var b = Vector3.Transform(points[corners[(3 * triangle) + second]], place);
            var c = Vector3.Transform(points[corners[(3 * triangle) + 3 - second]], place);
            var bounds = Aabb.Of(a, b, c);
            // The cook drops triangles with no area, but a small scale can make more.
            if (!probe.Meets(bounds) || !Triangle.TryMake(b - a, c - a, out var shape)) continue;
            Next(link, bounds, triangle).Shape.Become(a, shape);
        }
    }

    // Filled in place, as copying whole pieces was a tenth of a character's step.
    private ref Piece Next(ColliderLink link, in Aabb bounds, int triangle)
    {
        if (_count == _all.Length) Array.Resize(ref _all, 2 * _count);
        ref var piece = ref _all[_count++];
        if (piece.Link != link) piece.Link = link;
        (piece.Bounds, piece.Triangle) = (bounds, triangle);
        return ref piece;
    }
}
