using System.Collections;

namespace Galley;

/// <summary>A running timer or coroutine. It ends with the object that started it.</summary>
[SavedClass]
public sealed class ScheduledTask
{
    private Action? _action;
    private Stack<IEnumerator>? _routines;
    private Func<bool>? _condition;
    private readonly double? _period;

    // They tell a load whether it has brought back the whole coroutine.
    private int _depth;
    private bool _isWaiting;

    internal ScheduledTask(Behaviour owner, Action action, double? period) => (Owner, _action, _period) = (owner, action, period);

    internal ScheduledTask(Behaviour owner, IEnumerator routine) => (Owner, _routines) = (owner, new([routine]));

    /// <summary>Whether it has anything left to do.</summary>
    public bool IsActive => Owner is not null;

    internal Behaviour? Owner { get; private set; }

    /// <summary>The world time at which it next runs.</summary>
    internal double Due { get; set; }

    internal Action? Action => _action;

    /// <summary>The routines in flight, innermost first. Null for a timer.</summary>
    internal IEnumerable<IEnumerator>? Routines => _routines;

    /// <summary>Stops it. A coroutine's <c>finally</c> blocks do not run.</summary>
    public void Cancel() => (Owner, _action, _routines, _condition) = (null, null, null, null);

    /// <summary>Does its next piece of work and sets <see cref="Due"/>.</summary>
    internal void Run(double now)
    {
        if (_action is not { } action)
        {
            Due = now + Resume();
            (_depth, _isWaiting) = (_routines?.Count ?? 0, _condition is not null);
            return;
        }
        if (_period is { } period) Due += period;
        else Cancel();
        action();
    }

    /// <summary>After a load. One that has lost its callback, or any of its routines, has nothing left to do.</summary>
    /// <exception cref="InvalidDataException">It would keep a tick from ever ending.</exception>
    internal void Check(double now)
    {
        if (_period is not (null or >= Scheduler.ShortestPeriod) || (_action is not null && !(Due >= now - 1000)) || double.IsNaN(Due))
            throw new InvalidDataException("a timer's time is not valid");
        if (_action is null && (_routines is null || _routines.Count != _depth || _isWaiting != _condition is not null)) Cancel();
    }

    private float Resume()
    {
        while (_routines is { } routines && _condition?.Invoke() != false)
        {
            _condition = null;
            if (!routines.TryPeek(out var routine)) Cancel();
            else if (!routine.MoveNext()) routines.Pop();
            else if (routine.Current is IEnumerator inner) routines.Push(inner);
            else if (routine.Current is ScheduledTask other) _condition = other.HasEnded;
            else if (routine.Current is Wait { Condition: { } condition }) _condition = condition;
            else if (routine.Current is Wait wait) return wait.Duration;
            else if (routine.Current is null) break;
            else throw new InvalidOperationException(
                $"{Naming.AsWritten(routine.GetType())} yielded {routine.Current}. Yield null for the next tick, or a Wait.");
        }
        return 0;
    }

    private bool HasEnded() => !IsActive;
}
