namespace Galley;

/// <summary>The pieces round the actor that is being moved. A step takes several sweeps, which share one search.</summary>
internal sealed class Surroundings(ColliderIndex index)
{
    // Metres round the first sweep's box, enough for the search for the ground that follows it.
    private static readonly Vector3 Margin = new(0.08f, 0.45f, 0.08f);

    private readonly Pieces _pieces = new();
    private readonly List<ColliderLink> _near = [];
    private (long Link, Layer Layers) _key;
    private Aabb _covered;
    private long _version;

    /// <summary>At least the pieces of other actors that a collider's box meets on a move.</summary>
    public ReadOnlySpan<Piece> Along(ColliderLink link, in Aabb box, Vector3 move, Layer layers)
    {
        var needed = box.Swept(move);
        if (_key == (link.Id, layers) && _covered.Holds(needed) && !index.HasChangedSince(_version, link.Actor)) return _pieces.All;
        var isLong = move.LengthSquared() > ColliderLink.LongestMove * ColliderLink.LongestMove;
        (_key, _covered, _version) = (isLong ? default : (link.Id, layers), needed.Grown(Margin), index.Version);
        var probe = isLong ? new Probe(box, move) : new(_covered);
        _pieces.Clear();
        // The first of two flush tiles is the ground, so the order must not be the tree's, which a load builds anew.
        index.Find(probe, layers, _near).Sort(static (a, b) => a.Id.CompareTo(b.Id));
        foreach (var other in _near)
            if (other.Actor != link.Actor && link.Responses.With(other.Responses) != CollisionResponse.Ignore) _pieces.Add(other, probe);
        return _pieces.All;
    }
}
