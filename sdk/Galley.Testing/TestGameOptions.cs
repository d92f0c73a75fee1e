namespace Galley.Testing;

/// <summary>How <see cref="TestGame.Open"/> starts a game. Each matches an option of the player.</summary>
public sealed class TestGameOptions
{
    /// <summary>The cooked build. By default, <c>build/</c> beside the nearest cook.yaml above the tests.</summary>
    public string? Build { get; init; }

    /// <summary>A file of input events, such as <c>--record</c> writes, to play from the first tick.</summary>
    public string? InputFile { get; init; }

    /// <summary>Folders of cooked mods and patches. Later ones win.</summary>
    public IReadOnlyList<string> Mods { get; init; } = [];

    /// <summary>Config values, each as <c>Class.property=value</c>.</summary>
    public IReadOnlyList<string> Config { get; init; } = [];

    /// <summary>The language of string tables.</summary>
    public string? Language { get; init; }

    /// <summary>The folder for the player's files, with slots in its <c>saves/</c>. With none, slots are kept in memory.</summary>
    public string? UserData { get; init; }

    /// <summary>A save file to start from, in place of a level.</summary>
    public string? SaveFile { get; init; }
}
