namespace Galley;

/// <summary>A world's state in memory, for a checkpoint or for rewinding. It can be restored any number of times.</summary>
public sealed class WorldSnapshot : SaveResult
{
    internal WorldSnapshot(SaveRequest? request, long tickCount, SnapshotLinks links, SnapshotBytes bytes)
        : base(request) => (TickCount, Links, Bytes) = (tickCount, links, bytes);

    /// <summary>The world's <see cref="World.TickCount"/> when it was taken.</summary>
    public long TickCount { get; }

    internal SnapshotLinks Links { get; }

    internal SnapshotBytes Bytes { get; }

    /// <summary>The bytes of the snapshots that its state refers to, by their ticks.</summary>
    internal Dictionary<long, SnapshotBytes> Held { get; init; } = [];
}

/// <summary>A snapshot's state. It is empty until the tick ends, and for good in a snapshot that a load has brought back.</summary>
internal sealed class SnapshotBytes
{
    public ReadOnlyMemory<byte>? State { get; set; }
}
