using Galley.Packages;

namespace Galley;

/// <summary>A game's saves, each in a slot with a name. <see cref="World.Save"/> and <see cref="World.Load"/> fill and use them.</summary>
public sealed class SaveSlots
{
    private readonly World _world;
    private long _lastDate;

    internal SaveSlots(World world) => (_world, Schedule) = (world, new(world));

    /// <summary>The load or restore that brought the world to where it is, or null. <c>OnLoaded</c> can read what it dropped.</summary>
    public SaveResult? LastLoad { get; private set; }

    /// <summary>Gives the folder of the slots when it is first needed. With none, they are kept in memory.</summary>
    internal Func<string?>? FindFolder { get; set; }

    /// <summary>Set while there is a window to draw the scene with.</summary>
    internal Func<Thumbnail?>? TakeThumbnail { get; set; }

    internal SaveSchedule Schedule { get; }

    internal SnapshotLinks Snapshots => field ??= new();

    /// <summary>Changes whenever this world has changed a slot. It is null while it is changing one.</summary>
    internal int? Revision => Writes.Revision;

    private WriteQueue Writes => field ??= new();

    private SaveStore Store =>
        field ??= new(FindFolder?.Invoke() is { } folder ? new DiskFolder(folder) : new MemoryFolder(), _world.Settings.Name);

    private SlotList Listing => field ??= new(Store, Writes, _world.Log);

    /// <summary>Every slot that holds a save, the newest first. It reads their headers, once any that are being written are done.</summary>
    public IReadOnlyList<SaveInfo> List()
    {
        _world.Thread.Require();
        return Listing.All();
    }

    /// <summary>What one slot holds, or null if it is empty.</summary>
    public SaveInfo? Find(string slot)
    {
        _world.Thread.Require();
        return Listing.Find(slot);
    }

    /// <summary>As <see cref="World.Load"/>, but loads the save that the slot's newest one replaced.</summary>
    public SaveResult LoadPrevious(string slot) => Load(
        $"The previous save of {Called(slot)} could not be loaded.", () => Read(SlotName.ToFile(slot) + SaveStore.PreviousEnding));

    /// <summary>Empties a slot, its previous save included, when the tick ends.</summary>
    public SaveResult Delete(string slot) => Change($"The save in {Called(slot)} could not be deleted.", () =>
    {
        var (store, file) = (Store, SlotName.ToFile(slot));
        return Writes.Add(() => store.Delete(file));
    });

    internal SaveResult Save(string slot, string? summary) =>
        Change($"The game could not be saved in {Called(slot)}.", () => Write(Store, SlotName.ToFile(slot), summary ?? ""));

    internal SaveResult Load(string slot) =>
        Load($"The save in {Called(slot)} could not be loaded.", () => Read(SlotName.ToFile(slot)));

    /// <summary>For the host, between ticks: saves as a file that a user has named, and waits for it.</summary>
    /// <exception cref="GalleyException">It could not be saved.</exception>
    internal void SaveTo(string path)
    {
        using var visit = _world.Thread.Enter();
        var (store, file) = SaveStore.Around(path, _world.Settings.Name);
        if (Write(store, file, "").Result is { } problem) throw new GalleyException($"The game could not be saved as {path}. {problem}");
    }

    /// <summary>For the host, between ticks: loads a file that a user has named.</summary>
    /// <param name="path">The file.</param>
    /// <param name="beforeRestoring">Runs once the file has proved whole.</param>
    /// <exception cref="GalleyException">It could not be loaded.</exception>
    internal void LoadFrom(string path, Action? beforeRestoring = null)
    {
        Writes.WaitForAll();
        var (store, file) = SaveStore.Around(path, _world.Settings.Name);
        var state = store.ReadState(file);
        beforeRestoring?.Invoke();
        using var visit = _world.Thread.Enter();
        var request = Schedule.NewRequest($"{path} could not be loaded.");
        var result = new SaveResult(request);
        request.Act(() => Apply(state, result));
        if (request.Problem is { } problem) throw new GalleyException(problem);
    }

    internal WorldSnapshot TakeSnapshot()
    {
        var snapshot = new WorldSnapshot(Schedule.NewRequest("A snapshot could not be taken."), _world.TickCount, Snapshots, new());
        Schedule.Add(snapshot.Request!, () => Snapshots.Take(snapshot, _world));
        return snapshot;
    }

    internal SaveResult Restore(WorldSnapshot? snapshot)
    {
        var result = new SaveResult(Schedule.NewRequest("The snapshot could not be restored."));
        Schedule.Add(result.Request!, () =>
        {
            if (snapshot?.Bytes.State is not { } state)
                throw new GalleyException(snapshot?.Problem ?? "It holds no state. A save does not keep snapshots.");
            Snapshots.WhileRestoring(snapshot, () => Apply(state, result));
        });
        return result;
    }

    private static string Called(string? slot) =>
        $"slot '{(slot?.Length > SlotName.MostBytes ? slot[..SlotName.MostBytes] + "..." : slot)}'";

    private SaveResult Change(string failure, Func<Task<string?>> startWriting)
    {
        var request = Schedule.NewRequest(failure);
        Schedule.Add(request, () => request.Writing = startWriting());
        return new(request);
    }

    private SaveResult Load(string failure, Func<byte[]> read)
    {
        var result = new SaveResult(Schedule.NewRequest(failure));
        Schedule.Add(result.Request!, () => Apply(read(), result));
        return result;
    }

    private byte[] Read(string file)
    {
        Writes.WaitForAll();
        return Store.ReadState(file);
    }

    private void Apply(ReadOnlyMemory<byte> state, SaveResult result) => WorldState.Restore(_world, state, dropped =>
    {
        result.Request!.Loaded(dropped);
        LastLoad = result;
        foreach (var sentence in dropped) _world.Log.Warn(sentence);
    });

    private Task<string?> Write(SaveStore store, string file, string summary)
    {
        var header = new SaveHeader(_world.Settings.Name, NextDate(), _world.LevelId, _world.TickCount, _world.Time, Shortened(summary));
        var (state, picture) = (WorldState.Capture(_world), TryTakeThumbnail());
        return Writes.Add(() => store.Write(file, header with { Thumbnail = picture?.ToPng() }, state));
    }

    // It always rises, so that the newest of two saves is listed first even if they share a millisecond or the clock is put back.
    private DateTimeOffset NextDate() =>
        DateTimeOffset.FromUnixTimeMilliseconds(_lastDate = Math.Max(_lastDate + 1, DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()));

    // Neither a summary nor a picture is worth losing a save for.
    private string Shortened(string summary)
    {
        if (summary.Length <= SaveHeader.LongestSummary) return summary;
        _world.Log.Warn($"A save's summary was cut to {SaveHeader.LongestSummary} characters.");
        return summary[..(SaveHeader.LongestSummary - (char.IsLowSurrogate(summary[SaveHeader.LongestSummary]) ? 1 : 0))];
    }

    private Thumbnail? TryTakeThumbnail()
    {
        Thumbnail? picture = null;
        if (Attempt.ProblemOf(() => picture = TakeThumbnail?.Invoke()) is { } problem)
            _world.Log.Warn($"A save has no thumbnail. {problem}");
        return picture;
    }
}
