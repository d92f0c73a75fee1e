namespace Galley;

/// <summary>
/// Lets a field that holds a snapshot survive a restore. State has only that snapshot's tick, and the snapshot being taken keeps its bytes.
/// It does not keep the bytes which those refer to in turn, or a game that rewinds would hold its whole past.
/// </summary>
internal sealed class SnapshotLinks
{
    private Dictionary<long, SnapshotBytes>? _taking, _restoring;

    public void Take(WorldSnapshot snapshot, World world)
    {
        _taking = snapshot.Held;
        try
        {
            snapshot.Bytes.State = WorldState.Capture(world);
        }
        finally
        {
            _taking = null;
        }
    }

    public void WhileRestoring(WorldSnapshot snapshot, Action restore)
    {
        _restoring = snapshot.Held;
        try
        {
            restore();
        }
        finally
        {
            _restoring = null;
        }
    }

    internal sealed class Converter : StateConverter<WorldSnapshot, long>
    {
        public override long Save(WorldSnapshot value)
        {
            if (value.Links._taking is { } held) held[value.TickCount] = value.Bytes;
            return value.TickCount;
        }

        public override WorldSnapshot Load(long state) => Find(state, new());

        internal override object LoadObject(object? state, World world) => Find((long)state!, world.Saves.Snapshots);

        private static WorldSnapshot Find(long tick, SnapshotLinks links) =>
            new(null, tick, links, links._restoring?.GetValueOrDefault(tick) ?? new()) { Held = links._restoring ?? [] };
    }
}
