namespace Galley;

/// <summary>
/// The objects that tick in one way at one point of a group, sorted by their turns. One that leaves makes a hole, and one that joins
/// waits at the end for the next tick, so the lane can change while it runs.
/// </summary>
/// <param name="number">What its objects know it by, from 1.</param>
/// <param name="group">The group that it runs in.</param>
/// <param name="rank">Where in that group.</param>
/// <param name="batchType">The class whose static methods tick it, if any.</param>
internal sealed class TickLane(ushort number, TickGroup group, TickRank rank, Type? batchType)
{
    private long[] _turns = [];
    private int _count;
    private int _holes;
    private bool _isUnsorted;
    private Behaviour[] _packed = [];
    private int _packedCount;
    private bool _isPacked;

    // Whoever left the lane from inside its own Tick, in case it goes on to throw.
    private Behaviour? _leaver;

    public ushort Number { get; } = number;

    public TickGroup Group { get; } = group;

    public TickRank Rank { get; } = rank;

    public Type? BatchType { get; } = batchType;

    public Behaviour?[] Items { get; private set; } = [];

    /// <summary>How many of <see cref="Items"/> were there when the tick began.</summary>
    public int Settled { get; private set; }

    public int Cursor { get; set; }

    /// <summary>Whether any that <see cref="Packed"/> gave has a <c>Tick</c> of its own as well.</summary>
    public bool AnyOverridesTick { get; private set; }

    public Behaviour Find(int index) => Items[index] ?? _leaver!;

    public long TurnOf(Behaviour behaviour) => _turns[behaviour.TickIndex];

    public void Add(Behaviour behaviour, long turn)
    {
        if (_count == Items.Length) Grow(Math.Max(16, _count * 2));
        _isUnsorted |= _count > 0 && turn <= _turns[_count - 1];
        behaviour.TickLane = Number;
        Put(_count++, behaviour, turn);
    }

    public void Remove(Behaviour behaviour)
    {
        Items[behaviour.TickIndex] = null;
        if (behaviour.TickIndex == Cursor) _leaver = behaviour;
        behaviour.TickLane = 0;
        _holes++;
        _isPacked = false;
    }

    public void Settle()
    {
        _leaver = null;
        if (_count != Settled) _isPacked = false;
        if (_isUnsorted) SortArrivals();
        if (_holes * 4 > _count) CloseHoles(from: 0);
        Settled = _count;
    }

    /// <summary>The settled objects with no holes. They stay as they are until the next call.</summary>
    public ArraySegment<Behaviour> Packed()
    {
        if (_isPacked) return new(_packed, 0, _packedCount);
        if (_packed.Length < Settled) _packed = new Behaviour[Items.Length];
        var count = 0;
        AnyOverridesTick = false;
        foreach (var behaviour in Items.AsSpan(0, Settled))
        {
            if (behaviour is null) continue;
            _packed[count++] = behaviour;
            AnyOverridesTick |= behaviour.Class.OverridesTick;
        }
        if (count < _packedCount) Array.Clear(_packed, count, _packedCount - count);
        (_packedCount, _isPacked) = (count, true);
        return new(_packed, 0, count);
    }

    /// <summary>After code is swapped, when a class may have gained a <c>Tick</c>.</summary>
    public void ForgetPacked() => (_packed, _packedCount, _isPacked) = ([], 0, false);

    private void Put(int index, Behaviour? behaviour, long turn)
    {
        (Items.AsSpan()[index], _turns[index]) = (behaviour, turn);
        behaviour?.TickIndex = index;
    }

    private void Grow(int size)
    {
        var items = Items;
        Array.Resize(ref items, size);
        Array.Resize(ref _turns, size);
        Items = items;
    }

    private void SortArrivals()
    {
        _isUnsorted = false;
        // Most were only switched off and on, and find the hole that they left.
        for (var index = Settled; index < _count; index++)
        {
            if (Items[index] is not { } arrival || Array.BinarySearch(_turns, 0, Settled, _turns[index]) is not (>= 0 and var hole))
                continue;
            Put(hole, arrival, _turns[index]);
            Items[index] = null;
        }
        CloseHoles(from: Settled);
        MergeArrivals();
    }

    // The arrivals are sorted in the spare room past the end, and merged in from the back.
    private void MergeArrivals()
    {
        var arrivals = _count - Settled;
        if (_count + arrivals > Items.Length) Grow(2 * (_count + arrivals));
        Array.Copy(Items, Settled, Items, _count, arrivals);
        Array.Copy(_turns, Settled, _turns, _count, arrivals);
        _turns.AsSpan(_count, arrivals).Sort(Items.AsSpan(_count, arrivals));
        var (settled, arrival) = (Settled - 1, _count + arrivals - 1);
        for (var to = _count - 1; arrival >= _count; to--)
        {
            var from = settled >= 0 && _turns[settled] > _turns[arrival] ? settled-- : arrival--;
            Put(to, Items[from], _turns[from]);
        }
        Array.Clear(Items, _count, arrivals);
    }

    private void CloseHoles(int from)
    {
        var kept = from;
        for (var index = from; index < _count; index++)
            if (Items[index] is { } behaviour) Put(kept++, behaviour, _turns[index]);
        Array.Clear(Items, kept, _count - kept);
        (_count, _holes) = (kept, _holes - (_count - kept));
    }
}
