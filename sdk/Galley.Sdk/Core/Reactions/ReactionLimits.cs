using static System.FormattableString;

namespace Galley;

/// <summary>Stops reactions that set each other off without end, at once or by doubling from one wait to the next.</summary>
internal sealed class ReactionLimits(World world)
{
    public const int MostNested = 200, MostCallsAtOnce = 1_000_000, MostWaiting = 1_000_000;

    private readonly Cascade _calls = new(MostNested, MostCallsAtOnce);

    // Those that have ended since are swept out from time to time.
    private readonly List<(Reaction Reaction, ScheduledTask Task)> _waiting = [];
    private readonly HashSet<Reaction> _stopped = [];
    private int _sweepAt = MostNested;

    /// <summary>Call <see cref="EndCall"/> afterwards, unless this throws.</summary>
    public void BeginCall()
    {
        if (_calls.IsTooDeep)
            throw new InvalidOperationException($"Reactions are nested {MostNested} deep. Does a reaction set itself off?");
        if (!_calls.TryCharge(1))
            throw new InvalidOperationException(Invariant($"One reaction has led to more than the limit of {MostCallsAtOnce:N0} calls."));
        _calls.Enter();
    }

    public void EndCall() => _calls.Leave();

    /// <summary>Notes a reaction that has reached a wait. Past the limit, the one that has multiplied is stopped for good.</summary>
    public void NoteWaiting(Reaction reaction, ScheduledTask task)
    {
        if (_stopped.Contains(reaction)) task.Cancel();
        else _waiting.Add((reaction, task));
        if (_waiting.Count < _sweepAt) return;
        _waiting.RemoveAll(other => !other.Task.IsActive);
        if (_waiting.Count >= MostWaiting) StopCommonest();
        _sweepAt = Math.Max(MostNested, Math.Min(2 * _waiting.Count, _waiting.Count + (MostWaiting / 8)));
    }

    private void StopCommonest()
    {
        var commonest = _waiting.GroupBy(entry => entry.Reaction, entry => entry.Task).MaxBy(group => group.Count())!;
        var problem = Invariant($"More than the limit of {MostWaiting:N0} reactions are waiting. Does a reaction set itself off twice?");
        world.Log.Fault(commonest.First().Owner!, "a reaction", new InvalidOperationException(problem));
        foreach (var task in commonest) task.Cancel();
        _stopped.Add(commonest.Key);
    }
}
