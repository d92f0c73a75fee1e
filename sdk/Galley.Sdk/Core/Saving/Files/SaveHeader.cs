using Galley.Packages;

namespace Galley;

/// <summary>What a save says of itself, which is all that a list of slots needs.</summary>
internal sealed record SaveHeader(string Game, DateTimeOffset SavedAt, string? LevelId, long TickCount, double Time, string Summary)
{
    /// <summary>In UTF-16 characters.</summary>
    public const int LongestSummary = 4096;

    // Far beyond any game, and it leaves room to count on without overflow.
    private const long MostTicks = 1L << 53;

    /// <summary>A PNG, or empty.</summary>
    public ReadOnlyMemory<byte> Thumbnail { get; init; }

    /// <exception cref="InvalidDataException">A field is missing, or holds what no game writes.</exception>
    public static SaveHeader Read(MapValue stored)
    {
        var (savedAt, tick, time) = (stored["savedAt"].AsInteger(), stored["tick"].AsInteger(), stored["time"].AsNumber());
        if (savedAt < DateTimeOffset.MinValue.ToUnixTimeMilliseconds() || savedAt > DateTimeOffset.MaxValue.ToUnixTimeMilliseconds())
            throw new InvalidDataException("its date is impossible");
        if (tick is < 0 or > MostTicks || !double.IsFinite(time) || time < 0) throw new InvalidDataException("its game time is impossible");
        var summary = stored["summary"].AsText();
        if (summary.Length > LongestSummary) throw new InvalidDataException("its summary is too long");
        return new(stored["game"].AsText(), DateTimeOffset.FromUnixTimeMilliseconds(savedAt), stored.FindText("level"), tick, time, summary)
        {
            Thumbnail = stored.Find("thumbnail")?.AsBlob() ?? default,
        };
    }

    public MapValue ToValue()
    {
        var stored = new MapValue
        {
            ["game"] = Game,
            ["savedAt"] = SavedAt.ToUnixTimeMilliseconds(),
            ["level"] = LevelId,
            ["tick"] = TickCount,
            ["time"] = new FloatValue(Time),
            ["summary"] = Summary,
        };
        if (!Thumbnail.IsEmpty) stored["thumbnail"] = new BlobValue(Thumbnail);
        return stored;
    }
}
