using Galley.Packages;

namespace Galley.Hosting;

/// <summary>A mounted game with its plugins and one world. It has no window; the player and tests both drive it.</summary>
internal sealed class Game : IDisposable
{
    private MountPlan _mounted;
    private bool _stopped;

    private Game(GameOptions options, MountPlan mounted)
    {
        (Options, _mounted) = (options, mounted);
        World = new(mounted.Content());
        World.Log.Reported += options.Report;
        World.Saves.FindFolder = () => UserData.SavesOf(options, World);
        World.Saves.Schedule.IsRepeatable = options is not { IsPlayed: true, InputFile: null, RecordFile: null };
        Input = new(World, options);
    }

    public GameOptions Options { get; }

    public World World { get; }

    public InputFeed Input { get; }

    /// <summary>The ticks of this run. Unlike the world's count, no load changes it.</summary>
    public long TicksRun { get; private set; }

    /// <summary>Whether any plugin code has thrown.</summary>
    public bool HasFaulted => World.Log.Faults > 0;

    /// <summary>Mounts the build, starts its plugins and opens its level or its save.</summary>
    /// <exception cref="GalleyException">It says what is wrong with the build.</exception>
    public static Game Open(GameOptions options)
    {
        (var mounted, options) = ModTrial.MountWhatWorks(options);
        try
        {
            var game = new Game(options, mounted);
            if (options.Language is { } language) game.ChooseLanguage(language);
            if (options.LoadFile is { } save) game.StartFrom(save);
            else game.World.Start(game.ChooseLevel());
            return game;
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            mounted.Plugins.Stop(options.Report);
            mounted.Dispose();
            throw;
        }
    }

    public void Tick()
    {
        Input.BeforeTick();
        World.Tick();
        TicksRun++;
    }

    /// <summary>Moves the running world onto the build that is now in its folders, or gives null if that is the one that it has.</summary>
    /// <exception cref="GalleyException">The new build cannot be opened, and the game is as it was.</exception>
    public ReloadResult? Reload()
    {
        if (!_mounted.IsOutdated()) return null;
        var (before, after) = (_mounted, MountPlan.Open(Options, _mounted.Plugins));
        GameContent content;
        try
        {
            content = after.Content();
        }
        catch (GalleyException)
        {
            after.Dispose();
            throw;
        }
        _mounted = after;
        using (before) return Reloader.Run(World, before, after, content, Options.Report);
    }

    public void WriteDump(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        using var file = PatientFile.Create(path);
        JsonOutput.Write(file, WorldDump.Of(World));
    }

    /// <summary>Saves the world as a file, and waits until it is on disk.</summary>
    /// <exception cref="GalleyException">It could not be saved.</exception>
    public void Save(string path) => World.Saves.SaveTo(path);

    /// <summary>Replaces the world's state with that of a file.</summary>
    /// <exception cref="GalleyException">It could not be loaded, and the world is as it was.</exception>
    public void Load(string path) => World.Saves.LoadFrom(path);

    public void Dispose()
    {
        if (_stopped) return;
        _stopped = true;
        World.Stop();
        Input.Dispose();
        _mounted.Plugins.Stop(Options.Report);
        _mounted.Dispose();
    }

    private void StartFrom(string save)
    {
        World.Saves.LoadFrom(save, beforeRestoring: () =>
        {
            World.Start(null);
            // A service that saves as it begins would put a world with no level in the player's slot.
            World.Saves.Schedule.DropWaiting();
        });
        Input.SkipTo(World.TickCount);
    }

    private void ChooseLanguage(string language)
    {
        World.Language = language;
        var tables = World.Assets.List("strings").Select(World.Assets.Load<StringTable>).ToList();
        if (tables.Exists(table => table.TextsOf(language).Any())) return;
        var known = tables.SelectMany(table => table.Languages.Keys).Append(World.Settings.Language).Distinct();
        World.Log.Warn(
            $"The game has no texts in '{language}', so it uses '{World.Settings.Language}'. It has: {string.Join(", ", known)}.");
    }

    private string ChooseLevel()
    {
        var wanted = Options.Level ?? World.Settings.StartLevel?.Id;
        if (wanted is not null && World.Assets.Content.Mounts.Find(wanted) is { Entry.Kind: "level" }) return wanted;
        var levels = World.Assets.List("level");
        if (levels.Where(id => wanted is null || AssetId.NameOf(id) == wanted).ToList() is [var only]) return only;
        var problem = wanted is null
            ? "The game has no startLevel. Set one in cook.yaml, or give --level."
            : $"The build has no level {wanted}.";
        throw new GalleyException(
            levels.Count == 0
                ? "The build has no level. Add a .level.yaml file and cook again."
                : $"{problem} It has: {string.Join(", ", levels.Take(20))}.");
    }
}
