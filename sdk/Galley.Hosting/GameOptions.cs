using Galley.Packages;

namespace Galley.Hosting;

/// <summary>Which game to open, and how.</summary>
/// <param name="BuildFolder">A cooked build.</param>
internal sealed record GameOptions(string BuildFolder)
{
    /// <summary>The level to open, in place of the game's start level.</summary>
    public string? Level { get; init; }

    /// <summary>Folders of mods and patches. Later ones win.</summary>
    public IReadOnlyList<string> Mods { get; init; } = [];

    /// <summary>A folder whose every subfolder is mounted before <see cref="Mods"/>, in order of name.</summary>
    public string? ModsFolder { get; init; }

    /// <summary>While a mod is being made, finds the mods that it needs and that are not otherwise mounted.</summary>
    public ModFinder? ModFinder { get; init; }

    /// <summary>False skips the mods and patches that bring a DLL.</summary>
    public bool AllowModCode { get; init; } = true;

    /// <summary>Whether <see cref="Game.Reload"/> may swap code, for which plugins must be collectible.</summary>
    public bool IsLive { get; init; }

    /// <summary>Whether mounting may throw <see cref="RestartException"/>.</summary>
    public bool MayRestart { get; init; }

    /// <summary>Mods that failed once they were mounted, by identity, with the reason. They are skipped.</summary>
    public IReadOnlyDictionary<Digest, string> BrokenMods { get; init; } = new Dictionary<Digest, string>();

    /// <summary>Config values, each as <c>Class.property=value</c>.</summary>
    public IReadOnlyList<string> Sets { get; init; } = [];

    /// <summary>The language of string tables, in place of the game's default.</summary>
    public string? Language { get; init; }

    /// <summary>A file of input events to play.</summary>
    public string? InputFile { get; init; }

    /// <summary>A file to write every input event to.</summary>
    public string? RecordFile { get; init; }

    /// <summary>A save to start from, in place of a level.</summary>
    public string? LoadFile { get; init; }

    /// <summary>The folder for what belongs to the player, such as saves and logs. Null keeps nothing.</summary>
    public string? UserData { get; init; }

    /// <summary>
    /// Whether the run is open-ended play, and not a test. Its saves go to the system's usual folder if there is no <see cref="UserData"/>.
    /// </summary>
    public bool IsPlayed { get; init; }

    /// <summary>Gives a plugin's classes from this process, by the plugin's name, or null to load its DLL.</summary>
    public Func<string, IEnumerable<Type>?>? LoadedPlugin { get; init; }

    /// <summary>Classes that content may name beside the plugins'.</summary>
    public IReadOnlyList<Type> ExtraTypes { get; init; } = [];

    /// <summary>Told of each fault and warning.</summary>
    public Action<GameReport> Report { get; init; } = report => Console.Error.WriteLine(TerminalText.Safe(report.Text));
}
