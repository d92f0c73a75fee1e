namespace Galley;

/// <summary>Decides when saves and loads act: in order, and never in the middle of a tick.</summary>
internal sealed class SaveSchedule(World world)
{
    private readonly Queue<(SaveRequest Request, Action Work)> _waiting = [];
    private readonly List<SaveRequest> _untold = [];
    private bool _isClosed;

    /// <summary>Set where a run must go the same way each time: a test, a replay or a recording.</summary>
    public bool IsRepeatable { get; set; } = true;

    private bool IsInGameCode => SynchronizationContext.Current == world.Thread;

    public SaveRequest NewRequest(string failure) => new(failure, IsRepeatable);

    /// <summary>Runs <paramref name="work"/> when the tick ends. Between ticks it runs now, and its file is waited for.</summary>
    public void Add(SaveRequest request, Action work)
    {
        world.Thread.Require();
        if (_isClosed)
        {
            request.Refuse("The game is stopping. Save before calling Quit, or in the same tick.");
            request.Tell(world.Log);
            return;
        }
        _waiting.Enqueue((request, work));
        if (!IsInGameCode) FinishAll();
    }

    /// <summary>Runs when a tick ends.</summary>
    public void Run()
    {
        if (_waiting.Count == 0 && _untold.Count == 0) return;
        // Before acting, so that a write has at least one tick to itself.
        TellFinished();
        ActOnWaiting();
    }

    /// <summary>Finishes what was asked for, and refuses more, as a world that is half ended is not worth saving.</summary>
    public void Close()
    {
        if (_waiting.Count > 0 || _untold.Count > 0) FinishAll();
        _isClosed = true;
    }

    /// <summary>Forgets what a world has asked for, when it is about to be replaced by a save.</summary>
    public void DropWaiting()
    {
        while (_waiting.TryDequeue(out var next)) next.Request.Refuse("The game is starting from a save.");
    }

    // It waits for every write.
    private void FinishAll()
    {
        using var visit = world.Thread.Enter();
        ActOnWaiting();
        foreach (var request in _untold) request.Tell(world.Log);
        _untold.Clear();
    }

    // Only those that are waiting now, so that a load which asks for another cannot hold up the tick for ever.
    private void ActOnWaiting()
    {
        for (var count = _waiting.Count; count > 0 && _waiting.TryDequeue(out var next); count--)
        {
            var (request, work) = next;
            request.Act(work);
            if (request.Writing is not null) _untold.Add(request);
            else request.Tell(world.Log);
        }
    }

    private void TellFinished()
    {
        foreach (var request in _untold.FindAll(request => request.IsReadyToTell))
        {
            _untold.Remove(request);
            request.Tell(world.Log);
        }
    }
}
