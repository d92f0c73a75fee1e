using Galley.Hosting;

namespace Galley.Player;

/// <summary>One run of the player, as its command line asks for it.</summary>
internal sealed record PlayerSettings(GameOptions Game)
{
    public bool Headless { get; init; }

    /// <summary>Exactly how many ticks to run. Null runs until the game is stopped.</summary>
    public long? Ticks { get; init; }

    public string? DumpFile { get; init; }

    /// <summary>Where to save the world after the last tick.</summary>
    public string? SaveFile { get; init; }

    public string? ScreenshotFile { get; init; }

    /// <summary>Null unless this is a shipped game's own program.</summary>
    public ProgramInfo? Shipped { get; init; }

    /// <summary>Gives the window's icon in several sizes, or none. It runs only if a window opens.</summary>
    public Func<IReadOnlyList<IconImage>>? Icon { get; init; }

    /// <summary>Runs once the level is open, before the first tick.</summary>
    public Action? Opened { get; init; }

    /// <summary>Runs on the game's thread between ticks, and at least once a frame. Live editing swaps the build here.</summary>
    public Action<Game>? BetweenTicks { get; init; }

    /// <summary>Gives text to show over the game, such as a compile error, or null.</summary>
    public Func<string?>? Notice { get; init; }
}
