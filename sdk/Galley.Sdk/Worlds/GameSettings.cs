using Galley.Packages;

namespace Galley;

/// <summary>The keys of cook.yaml that the running game needs.</summary>
internal class GameSettings
{
    /// <summary>The game's name: the window's title and the name of the shipped program.</summary>
    [Property(Required = true)] public string Name { get; init; } = "";

    /// <summary>The level that the player opens. By default, the only level.</summary>
    [Property] public SoftAsset<Level>? StartLevel { get; init; }

    /// <summary>Ticks a second.</summary>
    [Property(Min = 1, Max = 1000)] public int TickRate { get; init; } = 60;

    /// <summary>Where the world's random numbers start.</summary>
    [Property] public long Seed { get; init; }

    /// <summary>Values for properties marked Config, by class.</summary>
    [Property] public MapValue Config { get; init; } = new();

    /// <summary>The names that a <see cref="ProjectNameAttribute"/> of this kind may take.</summary>
    public IEnumerable<string> NamesOf(string kind) => kind switch
    {
        _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, Name),
    };
}
