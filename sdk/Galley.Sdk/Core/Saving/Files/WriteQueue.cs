namespace Galley;

/// <summary>Runs changes to save files off the game's thread, one at a time and in order.</summary>
internal sealed class WriteQueue
{
    // Each holds a whole state, so a game that saves faster than its disk is made to wait.
    private const int MostWaiting = 8;

    private readonly Queue<Task> _unfinished = [];
    private Task _last = Task.CompletedTask;
    private int _added;

    /// <summary>How many changes have been added. It is null while any is unfinished.</summary>
    public int? Revision => _last.IsCompleted ? _added : null;

    /// <returns>A task that gives what went wrong, or null. It never throws.</returns>
    public Task<string?> Add(Action change)
    {
        while (_unfinished.TryPeek(out var oldest) && (oldest.IsCompleted || _unfinished.Count >= MostWaiting))
            _unfinished.Dequeue().Wait();
        // A thread of its own, as the game may be keeping the pool busy.
        var task = _last.ContinueWith(
            _ => Attempt.ProblemOf(change), CancellationToken.None, TaskContinuationOptions.LongRunning, TaskScheduler.Default);
        _unfinished.Enqueue(_last = task);
        _added++;
        return task;
    }

    public void WaitForAll() => _last.Wait();
}
