using System.Collections;

namespace Galley;

/// <summary>Runs timers and coroutines in order of time, then of starting.</summary>
internal sealed class Scheduler(World world)
{
    /// <summary>Seconds. It lets 0.5 s be exactly 30 ticks, though neither a float nor a sum of sixtieths is exact.</summary>
    public const double Tolerance = 1e-4;

    public const float ShortestPeriod = 0.001f;

    // A queue shorter than this is not worth sweeping of its cancelled tasks.
    private const int LeastToSweep = 1024;

    private readonly PriorityQueue<ScheduledTask, (double Due, long Order)> _queue = new();

    // What is scheduled during a tick waits for the next, so a zero delay cannot hold one up for ever.
    private readonly List<ScheduledTask> _arrivals = [];
    private long _order;
    private int _sweepAt = LeastToSweep;

    /// <summary>In the order that they will run.</summary>
    public IEnumerable<ScheduledTask> Active => _queue.UnorderedItems
        .Concat(_arrivals.Select((task, index) => (Element: task, Priority: (task.Due, Order: _order + index))))
        .Where(item => item.Element.IsActive).OrderBy(item => item.Priority).Select(item => item.Element);

    public ScheduledTask StartTimer(Behaviour owner, float seconds, bool repeats, Action action)
    {
        ArgumentNullException.ThrowIfNull(action);
        if (!(repeats ? seconds >= ShortestPeriod : seconds >= 0))
            throw new ArgumentOutOfRangeException(
                nameof(seconds), seconds, "A delay cannot be negative, and a period must be at least a millisecond.");
        var task = new ScheduledTask(owner, action, repeats ? seconds : null) { Due = world.Time + seconds };
        if (Adopt(task, owner)) _arrivals.Add(task);
        return task;
    }

    public ScheduledTask StartCoroutine(Behaviour owner, IEnumerator routine)
    {
        ArgumentNullException.ThrowIfNull(routine);
        var task = new ScheduledTask(owner, routine);
        if (Adopt(task, owner)) Run(task);
        if (task.IsActive) _arrivals.Add(task);
        return task;
    }

    /// <summary>After a load, runs only these tasks, each group so many seconds later than it was due.</summary>
    public void Restart(List<ScheduledTask> kept, double keptShift, ScheduledTask?[] loaded, double loadedShift)
    {
        foreach (var task in Active.Except(kept).ToList()) task.Cancel();
        _queue.Clear();
        _arrivals.Clear();
        foreach (var task in kept) task.Due += keptShift;
        _arrivals.AddRange(kept);
        foreach (var task in loaded.OfType<ScheduledTask>().Distinct().Where(task => task.IsActive))
        {
            task.Due += loadedShift;
            if (task.Owner!.WorldIfAny == world && Adopt(task, task.Owner)) _arrivals.Add(task);
        }
    }

    public void BeginTick()
    {
        if (_arrivals.Count == 0) return;
        foreach (var task in _arrivals)
            if (task.IsActive) _queue.Enqueue(task, (task.Due, _order++));
        _arrivals.Clear();
        if (_queue.Count > _sweepAt) DropCancelled();
    }

    public void RunDue()
    {
        while (_queue.Count > 0 && _queue.Peek().Due <= world.Time + Tolerance)
        {
            var task = _queue.Dequeue();
            if (task.IsActive) Run(task);
            if (!task.IsActive) continue;
            // A timer faster than the tick rate catches up within the tick.
            if (task.Action is not null) _queue.Enqueue(task, (task.Due, _order++));
            else _arrivals.Add(task);
        }
    }

    private bool Adopt(ScheduledTask task, Behaviour owner)
    {
        world.Thread.Require();
        if (owner.IsDestroyed) task.Cancel();
        else (owner.Extras ??= new()).Track(task);
        return task.IsActive;
    }

    private void Run(ScheduledTask task)
    {
        var (owner, kind) = (task.Owner!, task.Action is null ? "a coroutine" : "a timer");
        try
        {
            task.Run(world.Time);
        }
        catch (Exception exception)
        {
            task.Cancel();
            world.Log.Fault(owner, kind, exception);
        }
    }

    private void DropCancelled()
    {
        var active = _queue.UnorderedItems.Where(item => item.Element.IsActive).ToList();
        _queue.Clear();
        _queue.EnqueueRange(active);
        _sweepAt = Math.Max(LeastToSweep, active.Count * 2);
    }
}
