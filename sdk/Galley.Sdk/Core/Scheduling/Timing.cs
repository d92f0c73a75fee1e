namespace Galley;

/// <summary>What only some objects need in order to be ticked and timed, kept apart so that the rest stay small.</summary>
internal sealed class Timing
{
    private List<ScheduledTask>? _tasks;

    public float Interval { get; set; }

    /// <summary>Seconds since its last tick.</summary>
    public double Elapsed { get; set; }

    /// <summary>
    /// Seconds towards its next tick. It keeps the remainder, so an interval that is no whole number of ticks does not drift.
    /// </summary>
    public double Progress { get; set; }

    public bool WhenPaused { get; set; }

    public ScheduledTask? LifeSpan { get; set; }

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
