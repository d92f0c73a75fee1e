using System.Collections.Concurrent;

namespace Galley;

/// <summary>
/// Keeps game code on one thread. What follows an <c>await</c> comes back into a tick, where an exception from an <c>async void</c> hook
/// cannot end the process.
/// </summary>
internal sealed class GameThread(WorldLog log) : SynchronizationContext
{
    // No thread has this id, so in a parallel tick every one is refused, however many there are.
    private const int NoThread = -1;

    private readonly ConcurrentQueue<(SendOrPostCallback Callback, object? State)> _posted = new();
    private int _thread;

    /// <summary>Set where one thread runs the game for good. A test may go on from another thread between ticks.</summary>
    public bool IsFixed { get; set; }

    public bool IsParallel => _thread == NoThread;

    /// <summary>Makes it the current context until the result is disposed.</summary>
    public Visit Enter()
    {
        var visit = new Visit(this, Current, IsFixed ? Environment.CurrentManagedThreadId : _thread);
        _thread = Environment.CurrentManagedThreadId;
        SetSynchronizationContext(this);
        return visit;
    }

    /// <summary>Closes the world to changes until the result is disposed.</summary>
    public Visit EnterParallel()
    {
        var visit = new Visit(this, Current, _thread);
        _thread = NoThread;
        return visit;
    }

    /// <summary>Guards what the parts of a parallel tick would share.</summary>
    public void RefuseParallel()
    {
        if (IsParallel) throw ParallelRefusal();
    }

    public static InvalidOperationException ParallelRefusal() => new(
        "A parallel tick can only change its own instances and move their actors. Do the rest in TickAll, which runs after it.");

    /// <summary>Refuses a change to the world from any other thread, before it can corrupt anything.</summary>
    public void Require()
    {
        if (_thread == 0 || _thread == Environment.CurrentManagedThreadId) return;
        RefuseParallel();
        const string Message = "The world was changed from another thread. Do that after the await, not inside Task.Run.";
        // Nobody may ever look at that thread's task.
        Post(_ => log.Warn(Message), null);
        throw new InvalidOperationException(Message);
    }

    public override void Post(SendOrPostCallback d, object? state) => _posted.Enqueue((d, state));

    public override SynchronizationContext CreateCopy() => this;

    // Only what has arrived by now, so that a loop round Task.Yield runs once a tick.
    public void RunPosted()
    {
        for (var count = _posted.Count; count > 0 && _posted.TryDequeue(out var posted); count--)
        {
            try
            {
                posted.Callback(posted.State);
            }
            catch (Exception exception)
            {
                log.ReportFault("An async method", exception);
            }
        }
    }

    public readonly struct Visit(GameThread owner, SynchronizationContext? before, int threadAfter) : IDisposable
    {
        public void Dispose()
        {
            SetSynchronizationContext(before);
            owner._thread = threadAfter;
        }
    }
}
