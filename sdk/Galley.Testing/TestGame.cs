using System.Reflection;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Testing;

/// <summary>A cooked game with no window, which a test feeds input and advances tick by tick.</summary>
public sealed class TestGame : IDisposable
{
    private readonly List<GameReport> _reports = [];
    private readonly GameExecutionContext _context = new();
    private readonly Game _game;

    private TestGame(string? level, TestGameOptions options)
    {
        using var visit = _context.Enter();
        _game = Game.Open(new(options.Build ?? FindBuild())
        {
            Level = level,
            InputFile = options.InputFile,
            Mods = options.Mods,
            Sets = options.Config,
            Language = options.Language,
            UserData = options.UserData is { } folder ? Path.GetFullPath(folder) : null,
            LoadFile = options.SaveFile,
            LoadedPlugin = TypesBesideTests,
            Report = _reports.Add,
        });
    }

    /// <summary>The running world. Where the test project refers to a plugin, its objects are of that very plugin's classes.</summary>
    public World World => _game.World;

    /// <summary>The hash of the whole simulation, as <c>--dump</c> gives it.</summary>
    public string Hash => WorldState.Hash(World);

    /// <summary>The warnings so far.</summary>
    public IReadOnlyList<string> Warnings => [.. _reports.Where(report => !report.IsError).Select(report => report.Text)];

    /// <summary>Opens a level of the game that <c>galley cook</c> last built.</summary>
    /// <param name="level">Its id, such as <c>/Game/Yard.level</c>. By default, the start level.</param>
    /// <param name="options">Another build, an input file, a save, mods or config values.</param>
    /// <exception cref="InvalidOperationException">The game cannot be opened, or its code threw while the level began.</exception>
    public static TestGame Open(string? level = null, TestGameOptions? options = null)
    {
        try
        {
            var game = new TestGame(level, options ?? new());
            if (game._game.HasFaulted) game.Dispose();
            return game.ThrowIfFaulted();
        }
        catch (GalleyException error)
        {
            throw new InvalidOperationException(error.Message, error);
        }
    }

    /// <summary>The actor, component or service at a path such as <c>Player/Body</c>.</summary>
    /// <exception cref="InvalidOperationException">There is no such <typeparamref name="T"/>.</exception>
    public T Find<T>(string path) where T : class => World.Find(path) as T ?? throw new InvalidOperationException(
        $"There is no {typeof(T).Name} at '{path}'."
        + Suggestion.For(path, World.All<Behaviour>().Select(found => found.ObjectPath[(World.ObjectPath.Length + 1)..])));

    /// <summary>Holds a key or button, such as <c>W</c> or <c>GamepadA</c>, down from the next tick on.</summary>
    public TestGame Press(string key) => Send(key, 1);

    /// <summary>Lets a key or button go from the next tick on.</summary>
    public TestGame Release(string key) => Send(key, 0);

    /// <summary>Presses and releases a key or button within the next tick.</summary>
    public TestGame Tap(string key) => Press(key).Release(key);

    /// <summary>Moves <c>MouseX</c> or <c>MouseY</c> by so much in the next tick, or holds a stick or the pointer at a value.</summary>
    public TestGame Move(string axis, float value) => Send(axis, value);

    /// <summary>Runs so many ticks.</summary>
    /// <exception cref="InvalidOperationException">The game's code threw. It gives the actor, file and line.</exception>
    public TestGame Advance(int ticks = 1)
    {
        using var visit = _context.Enter();
        for (var tick = 0; tick < ticks; tick++)
        {
            _game.Tick();
            ThrowIfFaulted();
        }
        return this;
    }

    /// <summary>Runs ticks until <paramref name="condition"/> is true.</summary>
    /// <returns>How many it took.</returns>
    /// <exception cref="InvalidOperationException">It is still false after <paramref name="maxTicks"/>.</exception>
    public int AdvanceUntil(Func<bool> condition, int maxTicks = 3600)
    {
        ArgumentNullException.ThrowIfNull(condition);
        var ticks = 0;
        for (; !condition(); ticks++)
        {
            if (ticks >= maxTicks) throw new InvalidOperationException($"The condition was still false after {maxTicks} ticks.");
            Advance();
        }
        return ticks;
    }

    /// <summary>Saves the world as a file now, as <c>--save</c> does. For a slot, use <see cref="World.Save"/>.</summary>
    /// <exception cref="InvalidOperationException">It could not be saved.</exception>
    public TestGame Save(string file) => Run(() => _game.Save(file));

    /// <summary>Replaces the world's state with that of a save file now. For a slot, use <see cref="World.Load"/>.</summary>
    /// <exception cref="InvalidOperationException">It could not be loaded, or the game's code threw.</exception>
    public TestGame Load(string file) => Run(() => _game.Load(file));

    /// <inheritdoc/>
    public void Dispose()
    {
        using var visit = _context.Enter();
        _game.Dispose();
    }

    private static string FindBuild()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
            if (File.Exists(Path.Combine(folder.FullName, "cook.yaml"))) return Path.Combine(folder.FullName, "build");
        throw new GalleyException("No folder above the tests has a cook.yaml. Give the build's folder in TestGameOptions.Build.");
    }

    private static Type[]? TypesBesideTests(string plugin) =>
        File.Exists(Path.Combine(AppContext.BaseDirectory, plugin + ".dll"))
            ? Assembly.Load(new AssemblyName { Name = plugin }).GetTypes()
            : null;

    private TestGame Run(Action step)
    {
        using var visit = _context.Enter();
        try
        {
            step();
        }
        catch (Exception error) when (GalleyException.IsExpected(error))
        {
            throw new InvalidOperationException(error.Message, error);
        }
        return ThrowIfFaulted();
    }

    private TestGame Send(string key, float value)
    {
        _game.Input.Send(new(InputFile.FindKey(key) ?? throw new ArgumentException(InputFile.NoSuchKey(key), nameof(key)), value));
        return this;
    }

    private TestGame ThrowIfFaulted() =>
        _game.HasFaulted
            ? throw new InvalidOperationException(string.Join('\n', _reports.Where(report => report.IsError).Select(report => report.Text)))
            : this;
}
