using Galley.Packages;

namespace Galley;

/// <summary>The levels that have been left and are to be found as they were. They are part of the world's state.</summary>
internal sealed class LevelMemory(World world)
{
    private SortedDictionary<string, ReadOnlyMemory<byte>> _levels = new(StringComparer.Ordinal);

    /// <summary>Whether the open level is kept when it is left.</summary>
    public bool KeepsOpenLevel { get; set; }

    public bool Forget(string id) => _levels.Remove(id);

    /// <summary>Runs just before the open level closes. To open the same level again is to restart it.</summary>
    public void Leave(string nextId)
    {
        if (KeepsOpenLevel && world.LevelId is { } id && id != nextId)
            _levels[id] = new WorldCapture(world, isForHash: false).WriteLevelAlone();
        KeepsOpenLevel = false;
    }

    /// <summary>
    /// Puts a remembered level in place of the open one. Gives false, with the world as it was, if there is none to be had.
    /// </summary>
    public bool TryReturn(string id)
    {
        if (!_levels.Remove(id, out var state)) return false;
        try
        {
            var restore = WorldRestore.Prepare(world, state, isLevelAlone: true);
            KeepsOpenLevel = true;
            foreach (var dropped in restore.Dropped) world.Log.Warn($"{id} is not quite as it was left. {dropped}");
            restore.Commit(loaded: null);
            return true;
        }
        catch (GalleyException exception)
        {
            world.Log.Warn($"{id} opens afresh. {exception.Message}");
            return false;
        }
    }

    public void Write(RecordStack records)
    {
        if (KeepsOpenLevel) records.Key(StateKeys.RemembersLevel).WriteBool(true);
        records.Enter(StateKeys.Remembered);
        foreach (var (id, state) in _levels) records.Key(id).WriteBlob(state.Span);
        records.Leave();
    }

    /// <returns>What takes it up, which cannot fail.</returns>
    public Action Read(MapValue top)
    {
        var levels = new SortedDictionary<string, ReadOnlyMemory<byte>>(StringComparer.Ordinal);
        foreach (var (id, state) in top.MapAt(StateKeys.Remembered).Entries) levels[id] = state.AsBlob().ToArray();
        var keeps = top.Find(StateKeys.RemembersLevel)?.AsBool() == true;
        return () => (_levels, KeepsOpenLevel) = (levels, keeps);
    }
}
