namespace Galley;

/// <summary>Describes what slots hold. One bad file never hides the others.</summary>
internal sealed class SlotList(SaveStore store, WriteQueue writes, WorldLog log)
{
    public List<SaveInfo> All()
    {
        writes.WaitForAll();
        List<string> files = [];
        if (Attempt.ProblemOf(() => files.AddRange(store.Folder.Files)) is { } problem)
            log.Warn($"The saves could not be listed. {problem}");
        var saves = files.Select(SlotOf).OfType<string>().Distinct().Select(Find).OfType<SaveInfo>();
        return [.. saves.OrderByDescending(DateOf).ThenBy(save => save.Slot, StringComparer.Ordinal)];
    }

    public SaveInfo? Find(string slot)
    {
        writes.WaitForAll();
        var file = "";
        if (Attempt.ProblemOf(() => file = SlotName.ToFile(slot)) is { } problem)
        {
            log.Warn(problem);
            return null;
        }
        var previousFile = file + SaveStore.PreviousEnding;
        var previous = store.Folder.Has(previousFile) ? Describe(slot, previousFile, null) : null;
        return previous is not null || store.Folder.Has(file) ? Describe(slot, file, previous) : null;
    }

    // A damaged save keeps its place, so that "Continue" does not pass over it to another slot.
    private static DateTimeOffset DateOf(SaveInfo save) => save.SavedAt != default ? save.SavedAt : save.Previous?.SavedAt ?? default;

    private static bool IsPrevious(string file) => file.EndsWith(SaveStore.PreviousEnding, StringComparison.Ordinal);

    private string? SlotOf(string file)
    {
        var slot = SlotName.FromFile(IsPrevious(file) ? file[..^SaveStore.PreviousEnding.Length] : file);
        if (slot is null && file.EndsWith(SaveFile.Extension, StringComparison.OrdinalIgnoreCase) && file[0] != '.')
            log.Warn($"{store.Folder.PathOf(file)} is not listed. Name it with only small letters, digits, '-' and '_'.");
        return slot;
    }

    private SaveInfo Describe(string slot, string file, SaveInfo? previous)
    {
        SaveHeader? header = null;
        var problem = Attempt.ProblemOf(() => header = store.Read(file, save => save.Header));
        return new(slot, IsPrevious(file), header, () => problem ?? CheckWhole(file), previous);
    }

    private string? CheckWhole(string file)
    {
        writes.WaitForAll();
        return store.FindProblem(file);
    }
}
