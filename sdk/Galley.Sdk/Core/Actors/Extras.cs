namespace Galley;

/// <summary>The events that Galley's own classes keep in <see cref="Extras"/>.</summary>
internal enum RareEvent { OverlapBegan, OverlapEnded, Collided, Damaged }

/// <summary>What only some actors, components and services need, kept apart so that the rest stay small.</summary>
internal sealed class Extras
{
    [NotSaved] private List<ScheduledTask>? _tasks;
    private Delegate? _overlapBegan, _overlapEnded, _collided, _damaged;

    public float Interval { get; set; }

    /// <summary>Seconds since its last tick.</summary>
    public double Elapsed { get; set; }

    /// <summary>
    /// Seconds towards its next tick. It keeps the remainder, so an interval that is no whole number of ticks does not drift.
    /// </summary>
    public double Progress { get; set; }

    public bool WhenPaused { get; set; }

    public short Order { get; set; }

    /// <summary>Its turn among those of one <see cref="Order"/>. Zero while only its tick lane knows that.</summary>
    [NotSaved] public long Turn { get; set; }

    [NotSaved] public TickLinks? Links { get; set; }

    public ScheduledTask? LifeSpan { get; set; }

    public Delegate? HandlersOf(RareEvent name) => Handlers(name);

    public void Subscribe(RareEvent name, Delegate? handler) => Handlers(name) = Delegate.Combine(Handlers(name), handler);

    public void Unsubscribe(RareEvent name, Delegate? handler) => Handlers(name) = Delegate.Remove(Handlers(name), handler);

    /// <exception cref="InvalidDataException">A save has given it what no game could have.</exception>
    public void Check()
    {
        if (Math.Abs((int)Order) > Behaviour.MostTickOrder) throw new InvalidDataException("a tick order is out of range");
    }

    public void Track(ScheduledTask task)
    {
        _tasks ??= [];
        if (_tasks.Count == _tasks.Capacity) _tasks.RemoveAll(other => !other.IsActive);
        _tasks.Add(task);
    }

    public void CancelTasks()
    {
        var tasks = _tasks;
        _tasks = null;
        tasks?.ForEach(task => task.Cancel());
    }

    private ref Delegate? Handlers(RareEvent name)
    {
        switch (name)
        {
            case RareEvent.OverlapBegan: return ref _overlapBegan;
            case RareEvent.OverlapEnded: return ref _overlapEnded;
            case RareEvent.Collided: return ref _collided;
            default: return ref _damaged;
        }
    }
}
