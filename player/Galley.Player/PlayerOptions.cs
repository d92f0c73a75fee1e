using System.CommandLine;
using System.CommandLine.Parsing;
using Galley.Hosting;

namespace Galley.Player;

/// <summary>The player's options, which <c>galley play</c> takes as well.</summary>
internal sealed class PlayerOptions
{
    private readonly Option<string> _level =
        new("--level") { Description = "The level to open, in place of the start level.", HelpName = "ID" };
    private readonly Option<bool> _headless = new("--headless") { Description = "Run with no window and no sound." };
    private readonly Option<long?> _ticks = new("--ticks") { Description = "Run exactly N ticks, then exit.", HelpName = "N" };
    private readonly Option<string> _input = new("--input") { Description = "Play the input events of a file.", HelpName = "FILE" };
    private readonly Option<string> _record = new("--record") { Description = "Write the input events to a file.", HelpName = "FILE" };
    private readonly Option<string> _dump =
        new("--dump") { Description = "Write the world as JSON after the last tick.", HelpName = "FILE" };
    private readonly Option<string> _save = new("--save") { Description = "Save the game after the last tick.", HelpName = "FILE" };
    private readonly Option<string> _load = new("--load") { Description = "Start from a save, in place of a level.", HelpName = "FILE" };
    private readonly Option<string> _screenshot = new("--screenshot") { Description = "Save the last frame.", HelpName = "FILE.png" };
    private readonly Option<string[]> _mods =
        new("--mod") { Description = "Mount a mod or patch. Repeatable; later wins.", HelpName = "DIR" };
    private readonly Option<bool> _noModCode = new("--no-mod-code") { Description = "Skip the mods and patches that bring a DLL." };
    private readonly Option<string[]> _sets =
        new("--set") { Description = "Set a config property. Repeatable.", HelpName = "Class.property=value" };
    private readonly Option<string> _language = new("--language") { Description = "The language of string tables.", HelpName = "CODE" };
    private readonly Option<string> _userData =
        new("--user-data") { Description = "The folder for the player's own files, such as saves and logs.", HelpName = "DIR" };

    public PlayerOptions(Command command)
    {
        foreach (var option in (Option[])[_level, _headless, _ticks, _input, _record, _dump, _save, _load, _screenshot, _mods,
            _noModCode, _sets, _language, _userData])
            command.Options.Add(option);
        _ticks.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', ..] }]) result.AddError("--ticks cannot be negative.");
        });
        _userData.Validators.Add(result =>
        {
            if (result.Tokens is [var folder] && (folder.Value.Trim().Length == 0 || File.Exists(folder.Value)))
                result.AddError("--user-data needs a folder.");
        });
        _save.Validators.Add(RequireFile);
        _load.Validators.Add(RequireFile);
        _load.Validators.Add(result =>
        {
            if (result.GetResult(_level) is not null) result.AddError("--load and --level cannot be given together. A save has its level.");
        });
        _screenshot.Validators.Add(result =>
        {
            if (result.Tokens is [var file] && !file.Value.EndsWith(".png", StringComparison.OrdinalIgnoreCase))
                result.AddError("--screenshot needs a .png file.");
        });
    }

    /// <param name="parsed">The command line.</param>
    /// <param name="buildFolder">The game to run.</param>
    /// <param name="shipped">The program, if it is a shipped game's.</param>
    public PlayerSettings Read(ParseResult parsed, string buildFolder, ProgramInfo? shipped = null) => new(new GameOptions(buildFolder)
    {
        Level = parsed.GetValue(_level),
        InputFile = parsed.GetValue(_input),
        RecordFile = parsed.GetValue(_record),
        LoadFile = parsed.GetValue(_load),
        Mods = parsed.GetValue(_mods) ?? [],
        ModsFolder = BuildFolder.ModsBeside(buildFolder),
        AllowModCode = !parsed.GetValue(_noModCode),
        Sets = parsed.GetValue(_sets) ?? [],
        Language = parsed.GetValue(_language),
        UserData = UserDataOf(parsed, shipped),
    })
    {
        Headless = parsed.GetValue(_headless),
        Ticks = parsed.GetValue(_ticks),
        DumpFile = parsed.GetValue(_dump),
        SaveFile = parsed.GetValue(_save),
        ScreenshotFile = parsed.GetValue(_screenshot),
        Shipped = shipped,
        Icon = () => shipped?.Icon ?? [],
    };

    private static void RequireFile(OptionResult result)
    {
        if (result.Tokens is [var file] && file.Value.Trim().Length == 0) result.AddError($"{result.Option.Name} needs a file.");
    }

    // A run of a set length is a test or a replay, which must neither read nor change what a player has.
    private string? UserDataOf(ParseResult parsed, ProgramInfo? shipped)
    {
        if (parsed.GetValue(_userData) is { } given) return Path.GetFullPath(given);
        return shipped is null || parsed.GetValue(_ticks) is not null ? null : UserData.DefaultFor(shipped.Name);
    }
}
