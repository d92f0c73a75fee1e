namespace Galley;

/// <summary>
/// Who ticks, and in what order. An object gets a turn when it begins play and keeps it, so switching it off and on moves nothing.
/// Only objects that tick are in a lane.
/// </summary>
internal sealed class TickLists(World world)
{
    private readonly List<TickLane> _lanes = [];
    private readonly List<Behaviour> _reordered = [];
    private readonly Queue<Behaviour> _toFollow = [];
    private readonly TickRunner _runner = new(world);
    private TickLane[] _inOrder = [];
    private long _lastTurn;

    public BatchTicker Batches => _runner.Batches;

    /// <summary>Puts an object that has begun play in the lane that its properties call for, or takes it out.</summary>
    public void Place(Behaviour behaviour, bool ticks)
    {
        world.Thread.RefuseParallel();
        var (old, lane) = (LaneOf(behaviour), ticks ? LaneFor(behaviour) : null);
        if (lane == old && (lane is not null || behaviour.IsDestroyed)) return;
        var turn = TurnOf(behaviour) is > 0 and var known ? known : ++_lastTurn;
        old?.Remove(behaviour);
        if (lane is not null) lane.Add(behaviour, turn);
        else if (!behaviour.IsDestroyed) (behaviour.Extras ??= new()).Turn = turn;
    }

    /// <summary>Moves an object, and those that follow it, after a change of its order or of whom it follows.</summary>
    public void Reorder(Behaviour behaviour)
    {
        world.Thread.RefuseParallel();
        KeepBehindLeaders(behaviour);
        Move(behaviour);
        MoveFollowers(behaviour);
    }

    /// <summary>Puts those that follow an object behind it, and behind all that its <c>BeginPlay</c> has started.</summary>
    public void BringUpFollowers(Behaviour leader)
    {
        foreach (var follower in leader.Extras!.Links!.Followers)
        {
            if (!follower.Has(Stages.Begun) || follower.IsDestroyed) continue;
            follower.Extras!.Turn = ++_lastTurn;
            Reorder(follower);
        }
    }

    /// <summary>Fixes who ticks this time: whatever joins during the tick starts with the next.</summary>
    public void BeginTick()
    {
        foreach (var behaviour in _reordered) Relist(behaviour);
        _reordered.Clear();
        foreach (var lane in _lanes) lane.Settle();
        if (_inOrder.Length == _lanes.Count) return;
        _inOrder = [.. _lanes];
        Array.Sort(_inOrder, InOrder);
    }

    public void Run(TickGroup group)
    {
        foreach (var lane in _inOrder)
            if (lane.Group == group) _runner.Run(lane);
    }

    /// <summary>Before code is swapped.</summary>
    public void ForgetClasses() => _lanes.ForEach(lane => lane.ForgetPacked());

    private static int InOrder(TickLane lane, TickLane other) => lane.Rank.Key != other.Rank.Key
        ? lane.Rank.Key - other.Rank.Key
        : string.CompareOrdinal(lane.BatchType?.AssemblyQualifiedName, other.BatchType?.AssemblyQualifiedName);

    private TickLane? LaneOf(Behaviour behaviour) => behaviour.TickLane == 0 ? null : _lanes[behaviour.TickLane - 1];

    public long TurnOf(Behaviour behaviour) =>
        behaviour.Extras is { Turn: > 0 and var turn } ? turn : LaneOf(behaviour)?.TurnOf(behaviour) ?? 0;

    private TickLane LaneFor(Behaviour behaviour)
    {
        var (group, rank) = ((TickGroup)Math.Min((int)behaviour.TickGroup, (int)TickGroup.Late), TickRank.Of(behaviour));
        var batchType = rank.Manner == TickManner.Batch ? behaviour.Class.Batch!.Type : null;
        foreach (var lane in _lanes)
            if (lane.Rank.Key == rank.Key && lane.Group == group && ReferenceEquals(lane.BatchType, batchType)) return lane;
        _lanes.Add(new(checked((ushort)(_lanes.Count + 1)), group, rank, batchType));
        return _lanes[^1];
    }

    // By a queue, so that no chain can overflow the stack.
    private void MoveFollowers(Behaviour first)
    {
        for (var leader = first; leader is not null; _toFollow.TryDequeue(out leader))
        {
            if (leader.Extras?.Links is not { } links) continue;
            foreach (var follower in links.Followers)
            {
                if (!follower.Has(Stages.Begun) || follower.IsDestroyed || !KeepBehindLeaders(follower)) continue;
                Move(follower);
                _toFollow.Enqueue(follower);
            }
        }
    }

    /// <returns>Whether it has to tick elsewhere than it did.</returns>
    private bool KeepBehindLeaders(Behaviour follower)
    {
        if (follower.Extras?.Links is not { } links) return false;
        var (before, isOvertaken) = (links.Floor?.Key, false);
        links.Floor = null;
        foreach (var leader in links.Leaders)
        {
            if (leader.IsDestroyed || leader.TickGroup != follower.TickGroup) continue;
            if (TickRank.Of(leader) is var rank && !(links.Floor?.Key >= rank.Key)) links.Floor = rank;
            isOvertaken |= TurnOf(leader) > TurnOf(follower);
        }
        if (isOvertaken) follower.Extras.Turn = ++_lastTurn;
        return isOvertaken || links.Floor?.Key != before;
    }

    // One that is due in this tick keeps its place until the next, so that it misses no tick.
    private void Move(Behaviour behaviour)
    {
        if (behaviour.TickIndex < LaneOf(behaviour)?.Settled) _reordered.Add(behaviour);
        else Relist(behaviour);
    }

    private void Relist(Behaviour behaviour)
    {
        if (LaneOf(behaviour) is not { } old) return;
        var (lane, turn) = (LaneFor(behaviour), TurnOf(behaviour));
        if (lane == old && turn == old.TurnOf(behaviour)) return;
        old.Remove(behaviour);
        lane.Add(behaviour, turn);
    }
}
