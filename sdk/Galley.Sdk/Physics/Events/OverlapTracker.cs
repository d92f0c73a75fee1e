namespace Galley;

/// <summary>An overlap that has begun, of two colliders or of their actors.</summary>
internal sealed class Touch(ColliderLink first, ColliderLink second)
{
    public ColliderLink First { get; } = first;

    public ColliderLink Second { get; } = second;

    /// <summary>The actors' overlap, which lasts while any of their colliders' does. Null on that one itself.</summary>
    public Touch? OfActors { get; init; }

    /// <summary>For the actors' overlap, how many of their colliders' are going on.</summary>
    public int Count { get; set; }

    public long SeenAt { get; set; }

    public bool IsOver { get; set; }

    /// <summary>Who was told of the beginning, and so is owed the end.</summary>
    public List<Behaviour> Told { get; } = new(2);
}

/// <summary>Finds the overlaps that anyone listens for, and raises exactly one end for each beginning.</summary>
internal sealed class OverlapTracker(World world, PhysicsScene physics)
{
    private readonly Dictionary<(long, long), Touch> _touches = [];
    private readonly List<Touch> _inOrder = [];
    private readonly Queue<(Touch Touch, Overlap Overlap, bool Begins)> _notices = [];
    private readonly List<Collider> _found = [];
    private readonly List<(ColliderLink, ColliderLink)> _new = [];
    private bool _isTelling;

    public void Find(ColliderLink link, List<Collider> found)
    {
        physics.Bodies.Flush();
        if (link.Body is null || link.Responses.Notices == 0) return;
        physics.Queries.Touching(link, found);
    }

    public void Update()
    {
        var listeners = physics.Listeners.OfOverlaps;
        listeners.RemoveAll(static link => !link.IsLive);
        foreach (var link in listeners) Survey(link);
        foreach (var touch in _inOrder)
            if (!touch.IsOver && touch.SeenAt != world.TickCount) End(touch);
        _inOrder.RemoveAll(static touch => touch.IsOver);
        Tell();
        foreach (var (first, second) in _new) Begin(first, second);
        _new.Clear();
    }

    /// <summary>Does nothing if it has begun already, or a handler has since destroyed either side.</summary>
    public void Begin(ColliderLink first, ColliderLink second)
    {
        if (!first.IsLive || !second.IsLive || _touches.ContainsKey(KeyOf(first, second))) return;
        var touch = new Touch(first, second) { OfActors = FindActorsTouch(first.Actor, second.Actor) ?? new(first, second) };
        _touches.Add(KeyOf(first, second), touch);
        _inOrder.Add(touch);
        (first.Touches ??= []).Add(touch);
        (second.Touches ??= []).Add(touch);
        Notify(touch, touch, begins: true);
        if (touch.OfActors.Count++ == 0) Notify(touch.OfActors, touch, begins: true);
        Tell();
    }

    public void EndAll(ColliderLink link)
    {
        while (link.Touches is [.., var last]) End(last);
        Tell();
    }

    private static (long, long) KeyOf(ColliderLink first, ColliderLink second) =>
        (Math.Min(first.Id, second.Id), Math.Max(first.Id, second.Id));

    private static Touch? FindActorsTouch(Actor actor, Actor other)
    {
        foreach (var component in other.Components)
        {
            if (component is not Collider { Link.Touches: { } touches }) continue;
            foreach (var touch in touches)
                if (touch.First.Actor == actor || touch.Second.Actor == actor) return touch.OfActors;
        }
        return null;
    }

    private void Survey(ColliderLink link)
    {
        _found.Clear();
        Find(link, _found);
        foreach (var other in _found)
        {
            if (_touches.TryGetValue(KeyOf(link, other.Link!), out var touch)) touch.SeenAt = world.TickCount;
            else _new.Add((link, other.Link!));
        }
    }

    private void End(Touch touch)
    {
        touch.IsOver = true;
        _touches.Remove(KeyOf(touch.First, touch.Second));
        touch.First.Touches!.Remove(touch);
        touch.Second.Touches!.Remove(touch);
        Notify(touch, touch, begins: false);
        if (--touch.OfActors!.Count == 0) Notify(touch.OfActors, touch, begins: false);
    }

    private void Notify(Touch touch, Touch cause, bool begins)
    {
        _notices.Enqueue((touch, new(cause.First.Collider, cause.Second.Collider), begins));
        _notices.Enqueue((touch, new(cause.Second.Collider, cause.First.Collider), begins));
    }

    // Through a queue, so that when a handler destroys something, the other side still hears the beginning before the end.
    private void Tell()
    {
        if (_isTelling) return;
        _isTelling = true;
        while (_notices.TryDequeue(out var notice))
        {
            var (touch, overlap, begins) = notice;
            Behaviour target = touch.OfActors is null ? overlap.Self.Actor : overlap.Self;
            if (begins ? target.IsDestroyed : !touch.Told.Contains(target)) continue;
            if (begins) touch.Told.Add(target);
            CollisionEvents.RaiseOverlap(world.Log, target, overlap, begins);
        }
        _isTelling = false;
    }
}
