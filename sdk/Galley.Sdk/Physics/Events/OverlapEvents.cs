namespace Galley;

/// <summary>Tells colliders and their actors of overlaps, with exactly one end for each beginning.</summary>
internal sealed class OverlapEvents(WorldLog log)
{
    private readonly Queue<(TouchSide Side, Overlap Overlap, bool Begins)> _notices = [];
    private readonly Stack<Touch> _spare = [];
    private readonly List<Touch> _over = [];
    private int _made;
    private long _begun;
    private bool _isTelling;

    /// <summary>Nobody hears of it before <see cref="Tell"/>.</summary>
    public Touch Begin(ColliderLink first, ColliderLink second)
    {
        var touch = Take(first, second);
        touch.Serial = ++_begun;
        touch.OfActors = FindActorsTouch(first.Actor, second.Actor) ?? Take(first, second);
        touch.First.Enlist();
        touch.Second.Enlist();
        Notify(touch, touch, begins: true);
        if (touch.OfActors.Count++ == 0) Notify(touch.OfActors, touch, begins: true);
        return touch;
    }

    /// <summary>Nobody hears of it before <see cref="Tell"/>.</summary>
    public void End(Touch touch)
    {
        touch.First.Delist();
        touch.Second.Delist();
        Notify(touch, touch, begins: false);
        if (--touch.OfActors!.Count == 0) Notify(touch.OfActors, touch, begins: false);
    }

    /// <summary>Takes everyone as told of what has begun, as they were before a save.</summary>
    public void TakeAsTold()
    {
        while (_notices.TryDequeue(out var notice)) notice.Side.WasTold = true;
    }

    // Through a queue, so that when a handler destroys something, the other side still hears the beginning before the end.
    public void Tell()
    {
        if (_isTelling) return;
        _isTelling = true;
        while (_notices.TryDequeue(out var notice))
        {
            var (side, overlap, begins) = notice;
            Behaviour target = side.Touch.OfActors is null ? overlap.Self.Actor : overlap.Self;
            if (begins ? target.IsDestroyed : !side.WasTold) continue;
            side.WasTold = begins;
            CollisionEvents.RaiseOverlap(log, target, overlap, begins);
        }
        foreach (var touch in _over)
        {
            (touch.First.Link, touch.Second.Link, touch.OfActors) = (null, null, null);
            _spare.Push(touch);
        }
        _over.Clear();
        _isTelling = false;
    }

    private static Touch? FindActorsTouch(Actor actor, Actor other)
    {
        foreach (var component in other.Components)
            for (var side = (component as Collider)?.Link?.Touches; side is not null; side = side.Next)
                if (side.Opposite.Link!.Actor == actor) return side.Touch.OfActors;
        return null;
    }

    private Touch Take(ColliderLink first, ColliderLink second)
    {
        // They are made in growing batches, so that a count which only wavers needs no more.
        if (_spare.Count == 0)
        {
            var batch = 8 + (_made / 2);
            _spare.EnsureCapacity(_made += batch);
            while (_spare.Count < batch) _spare.Push(new());
        }
        var touch = _spare.Pop();
        (touch.First.Link, touch.Second.Link) = (first, second);
        return touch;
    }

    private void Notify(Touch touch, Touch cause, bool begins)
    {
        var (first, second) = (cause.First.Link!, cause.Second.Link!);
        var isSwapped = touch.First.Link!.Actor != first.Actor;
        _notices.Enqueue((isSwapped ? touch.Second : touch.First, new(first.Collider, second.Collider), begins));
        _notices.Enqueue((isSwapped ? touch.First : touch.Second, new(second.Collider, first.Collider), begins));
        if (!begins) _over.Add(touch);
    }
}
