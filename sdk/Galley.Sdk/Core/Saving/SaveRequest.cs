namespace Galley;

/// <summary>The progress of one call that saves, loads or deletes.</summary>
/// <param name="failure">How a problem's sentence starts, such as "A snapshot could not be taken."</param>
/// <param name="isRepeatable">Whether to wait for the file when asked, so that the answer never depends on the speed of a disk.</param>
internal sealed class SaveRequest(string failure, bool isRepeatable)
{
    private string? _cause;
    private bool _hasActed;

    public event Action? Awaiters;

    /// <summary>Its part in the background, if it has one, which gives what went wrong.</summary>
    public Task<string?>? Writing { get; set; }

    public IReadOnlyList<string> Dropped { get; private set; } = [];

    /// <summary>Whether it has ended, as the game sees it.</summary>
    public bool IsDone
    {
        get
        {
            if (isRepeatable) Writing?.Wait();
            return _hasActed && !IsBusy;
        }
    }

    /// <summary>Whether to tell of its end now. In a repeatable run, only a request that is awaited holds up the tick.</summary>
    public bool IsReadyToTell => Awaiters is null ? !IsBusy : IsDone;

    /// <summary>It waits for the part in the background.</summary>
    public string? Problem => (_cause ?? Writing?.Result) is { } cause ? $"{failure} {cause}" : null;

    private bool IsBusy => Writing is { IsCompleted: false };

    public void Act(Action work) => (_cause, _hasActed) = (Attempt.ProblemOf(work), true);

    public void Refuse(string cause) => (_cause, _hasActed) = (cause, true);

    /// <summary>Ends a load a little early, so that <c>OnLoaded</c> hooks can read its result.</summary>
    public void Loaded(IReadOnlyList<string> dropped) => (Dropped, _hasActed) = (dropped, true);

    public void Tell(WorldLog log)
    {
        if (Problem is { } problem) log.Warn(problem);
        Awaiters?.Invoke();
        Awaiters = null;
    }
}
