namespace Galley;

/// <summary>What a slot holds, for a menu to show. Of a save whose header is damaged, only the slot is known.</summary>
public sealed class SaveInfo
{
    private readonly Lazy<string?> _problem;
    private readonly bool _isPrevious;

    internal SaveInfo(string slot, bool isPrevious, SaveHeader? header, Func<string?> findProblem, SaveInfo? previous)
    {
        (Slot, _isPrevious, _problem, Previous) = (slot, isPrevious, new(findProblem), previous);
        if (header is null) return;
        (SavedAt, LevelId, TickCount, Time) = (header.SavedAt, header.LevelId, header.TickCount, header.Time);
        (Summary, Thumbnail) = (header.Summary, header.Thumbnail);
    }

    /// <summary>The slot's name.</summary>
    public string Slot { get; }

    /// <summary>When it was saved, in UTC.</summary>
    public DateTimeOffset SavedAt { get; }

    /// <summary>The id of the level that was open.</summary>
    public string? LevelId { get; }

    /// <summary>The world's <see cref="World.TickCount"/> when it was saved.</summary>
    public long TickCount { get; }

    /// <summary>Seconds of game time when it was saved.</summary>
    public double Time { get; }

    /// <summary>The text that the game gave to <see cref="World.Save"/>.</summary>
    public string Summary { get; } = "";

    /// <summary>A small PNG of the scene. It is empty if the game had no window.</summary>
    public ReadOnlyMemory<byte> Thumbnail { get; }

    /// <summary>Why it cannot be loaded, in a sentence, or null. The first use checks the whole file.</summary>
    public string? Problem => _problem.Value;

    /// <summary>Whether it has a <see cref="Problem"/>: damage, a newer format, or that it is another game's.</summary>
    public bool IsDamaged => Problem is not null;

    /// <summary>The save that this one replaced, which <see cref="SaveSlots.LoadPrevious"/> loads, or null.</summary>
    public SaveInfo? Previous { get; }

    /// <summary>State has only the slot, so that neither dates nor pictures get into hashes and saves. A load looks it up afresh.</summary>
    internal sealed class Converter : StateConverter<SaveInfo, (string? Slot, bool IsPrevious)>
    {
        public override (string?, bool) Save(SaveInfo value) => (value.Slot, value._isPrevious);

        public override SaveInfo Load((string? Slot, bool IsPrevious) state) =>
            new(state.Slot ?? "", state.IsPrevious, null, () => "The slot is empty.", null);

        internal override object LoadObject(object? state, World world)
        {
            var (slot, isPrevious) = ((string?, bool))state!;
            var found = world.Saves.Find(slot!);
            return (isPrevious ? found?.Previous : found) ?? Load((slot, isPrevious));
        }
    }
}
