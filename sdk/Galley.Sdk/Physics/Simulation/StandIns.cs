namespace Galley;

/// <summary>Gives the solver the scenery that simulated bodies are near, and takes it away when they have left.</summary>
internal sealed class StandIns(ColliderIndex index)
{
    /// <summary>Metres round a simulated collider in which the solver has the scenery. Thin bodies are thickened by less.</summary>
    public const float Reach = 0.03f;

    private const int TicksBetweenReviews = 128;

    private readonly List<StandIn> _all = [];
    private readonly List<ColliderLink> _waiting = [];
    private readonly List<ColliderLink> _near = [];
    private readonly Pieces _pieces = new();

    public List<StandIn> All => _all;

    /// <summary>The collider's body, which is made now if it has none.</summary>
    public Body Require(ColliderLink link)
    {
        if (link.Body is { } body) return body;
        _all.Add(new(link));
        return link.Body = _all[^1];
    }

    /// <summary>Has what is round a collider looked at before the next step.</summary>
    public void Note(ColliderLink link)
    {
        if (link.IsUnsupplied || link.Layer == Layer.Sensors || !index.HasSimulated) return;
        link.IsUnsupplied = true;
        _waiting.Add(link);
    }

    public void Supply()
    {
        foreach (var link in _waiting)
        {
            link.IsUnsupplied = false;
            if (link.Layer == Layer.Simulated)
                foreach (var scenery in index.Find(new(link.Room.Grown(Reach)), Layer.Scenery, _near)) Supply(scenery, link);
            if (link.Layer == Layer.Scenery)
                foreach (var part in index.Find(new(link.Room.Grown(Reach)), Layer.Simulated, _near)) Supply(link, part);
        }
        _waiting.Clear();
    }

    /// <summary>Looks at a few in each tick, and drops those that no simulated body is near or joined to.</summary>
    public void Retire(long tick)
    {
        var kept = 0;
        for (var i = 0; i < _all.Count; i++)
        {
            var standIn = _all[i];
            if (!standIn.IsRemoved && (standIn.Owner.Id + tick) % TicksBetweenReviews == 0 && IsIdle(standIn))
            {
                standIn.Remove();
                standIn.Owner.Body = null;
            }
            if (!standIn.IsRemoved) _all[kept++] = standIn;
        }
        _all.RemoveRange(kept, _all.Count - kept);
    }

    private bool IsIdle(StandIn standIn) => standIn.Rigid.Constraints.Count + standIn.Rigid.Contacts.Count == 0
        && index.Find(new(standIn.Owner.Room.Grown(2 * Reach)), Layer.Simulated, _near).Count == 0;

    private void Supply(ColliderLink scenery, ColliderLink part)
    {
        if (!scenery.Blocks(part)) return;
        if (scenery.Shape.Kind != ShapeKind.Mesh)
        {
            Require(scenery);
            return;
        }
        // A moving mesh starts the step from where it was.
        var near =
            part.Room.Grown(Reach + scenery.Move.Length() + (scenery.Turn.Length() * Vector3.Distance(scenery.Position, part.Position)));
        if (_pieces.Of(scenery, new(near)) is { IsEmpty: false } triangles) ((StandIn)Require(scenery)).Add(triangles);
    }
}
