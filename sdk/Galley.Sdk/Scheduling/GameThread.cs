using System.Collections.Concurrent;

namespace Galley;

/// <summary>
/// Brings what follows an <c>await</c> in game code back into a tick. Otherwise it would touch the world from another thread, and an
/// exception from an <c>async void</c> hook would end the process.
/// </summary>
internal sealed class GameThread(WorldLog log) : SynchronizationContext
{
    private readonly ConcurrentQueue<(SendOrPostCallback Callback, object? State)> _posted = new();

    /// <summary>Makes it the current context until the result is disposed.</summary>
    public Visit Enter()
    {
        var visit = new Visit(Current);
        SetSynchronizationContext(this);
        return visit;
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

    public readonly struct Visit(SynchronizationContext? before) : IDisposable
    {
        public void Dispose() => SetSynchronizationContext(before);
    }
}
