namespace Galley;

/// <summary>The events that Galley's own classes keep in <see cref="Extras"/>.</summary>
internal enum RareEvent { OverlapBegan, OverlapEnded, Collided, Damaged }

/// <summary>What only some actors, components and services need, kept apart so that the rest stay small.</summary>
internal sealed class Extras
{
    private List<ScheduledTask>? _tasks;
    private Delegate?[]? _handlers;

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
    public long Turn { get; set; }

    public TickLinks? Links { get; set; }

    public ScheduledTask? LifeSpan { get; set; }

    public Delegate? HandlersOf(RareEvent name) => _handlers?[(int)name];

    public void Subscribe(RareEvent name, Delegate? handler)
    {
        _handlers ??= new Delegate?[(int)RareEvent.Damaged + 1];
        _handlers[(int)name] = Delegate.Combine(_handlers[(int)name], handler);
    }

    public void Unsubscribe(RareEvent name, Delegate? handler) => _handlers?[(int)name] = Delegate.Remove(HandlersOf(name), handler);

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
}
