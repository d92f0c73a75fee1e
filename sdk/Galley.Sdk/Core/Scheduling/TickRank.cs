namespace Galley;

/// <summary>How a lane's objects are ticked. Within one tick order, lanes run in this order.</summary>
internal enum TickManner : byte
{
    /// <summary>A class's instances in one call.</summary>
    Batch,

    /// <summary>One virtual call each, which is the common case.</summary>
    Plain,

    /// <summary>Each looked at by itself: those with an interval, or that tick when paused.</summary>
    Timed,
}

/// <summary>A point in a tick group.</summary>
internal readonly struct TickRank(int order, TickManner manner)
{
    public int Order { get; } = order;

    public TickManner Manner { get; } = manner;

    /// <summary>Lower runs first.</summary>
    public int Key => (Order * 4) + (int)Manner;

    /// <summary>Where an object ticks: as its own properties say, unless that would be before one that it follows.</summary>
    public static TickRank Of(Behaviour behaviour)
    {
        var manner = behaviour.Class.Batch is null ? TickManner.Plain : TickManner.Batch;
        if (behaviour.Extras is not { } extras) return new(0, manner);
        var isTimed = behaviour.Class.Ticks && (extras.Interval > 0 || extras.WhenPaused);
        var own = new TickRank(extras.Order, isTimed ? TickManner.Timed : manner);
        if (extras.Links?.Floor is not { } floor || floor.Key < own.Key) return own;
        var staysPlain = own.Manner == TickManner.Plain && floor.Manner != TickManner.Timed;
        return new(floor.Order, staysPlain ? TickManner.Plain : TickManner.Timed);
    }
}
