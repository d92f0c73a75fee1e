using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>A running game: its actors, its time and its assets. It needs no window and shares nothing with other worlds.</summary>
public sealed class World : GalleyObject
{
    internal World(GameContent content)
    {
        Name = nameof(World);
        (Assets, Services, Systems, Thread, Moves) = (new(content), new(this), new(this), new(Log), new(Log));
        (Spawner, Names, Levels, Scheduler, Ticks) = (new(this), new(this), new(this), new(this), new(this));
        Saves = new(this);
        Settings = GameSettings.Read(Assets);
        Random = new(Settings.Seed);
        Assets.Language = Assets.DefaultLanguage = Settings.Language;
    }

    /// <summary>Loads assets by reference or id.</summary>
    public AssetLibrary Assets { get; }

    /// <summary>Random numbers that are the same in every run. Gameplay that uses any others cannot be replayed.</summary>
    public SeededRandom Random { get => Exclusive(field); private init; }

    /// <summary>Ticks run so far, paused ones too. During the first tick it is 1.</summary>
    public long TickCount { get; private set; }

    /// <summary>Seconds of game time so far.</summary>
    public double Time { get; private set; }

    /// <summary>Seconds of game time in this tick.</summary>
    public float DeltaTime { get; private set; }

    /// <summary>How fast game time runs, from the next tick on: 0.5 is slow motion.</summary>
    public float TimeScale
    {
        get;
        set => field = value is >= 0 and <= 1000
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A time scale is from 0 to 1000.");
    } = 1;

    /// <summary>Stops time, physics, timers and ticking from the next tick on, except for objects that tick when paused.</summary>
    public bool Paused { get; set; }

    /// <summary>The id of the open level.</summary>
    public string? LevelId => Levels.CurrentId;

    /// <summary>
    /// Whether the open level is kept when another opens, to be found as it was. It is false in a level that opens afresh.
    /// </summary>
    public bool RemembersLevel { get => Levels.Memory.KeepsOpenLevel; set => Levels.Memory.KeepsOpenLevel = value; }

    /// <summary>The open level's rules, if it has any.</summary>
    public GameMode? GameMode => Levels.Rules as GameMode;

    /// <summary>The camera that the player sees through, or null.</summary>
    public Camera? Camera => PlayerController.ViewOf(this).Camera;

    /// <summary>The player's controller, or null in a level with no game mode and no pawn of theirs.</summary>
    public PlayerController? Player => PlayerController.Find(this);

    /// <summary>The player's actions and axes.</summary>
    public PlayerInput Input => field ??= Systems.Require<InputSystem>().Input;

    /// <summary>Collision queries and gravity.</summary>
    public PhysicsScene Physics => Exclusive(field) ?? (field = Systems.Require<PhysicsSystem>().Scene);

    /// <summary>Plays sounds that need no component.</summary>
    public AudioScene Audio => Exclusive(field) ?? (field = Systems.Require<AudioSystem>().Scene);

    /// <summary>Timed messages on the screen, and lines in the world.</summary>
    public DebugDraw Debug => Exclusive(field) ?? (field = Systems.Require<DebugSystem>().Drawing);

    /// <summary>The language of string tables, such as <c>de-DE</c>. Shown texts follow a change at once.</summary>
    public string Language { get => Assets.Language!; set => Assets.Language = value ?? throw new ArgumentNullException(nameof(value)); }

    /// <summary>Lists and deletes saves, and tells of the last load.</summary>
    public SaveSlots Saves { get; }

    internal GameSettings Settings { get; private set; }

    internal Spawner Spawner { get; }

    internal ReactionLimits Reactions => field ??= new(this);

    internal ActorNames Names { get; }

    internal ServiceList Services { get; }

    internal SystemList Systems { get; }

    internal MoveQueue Moves { get; }

    internal GameThread Thread { get; }

    internal LevelLoader Levels { get; }

    internal Scheduler Scheduler { get; }

    internal TickLists Ticks { get; }

    internal Rosters Rosters { get; } = new();

    internal WorldLog Log { get; } = new();

    /// <summary>Seconds of real time in a tick.</summary>
    internal float FixedStep => 1f / Settings.TickRate;

    /// <summary>Whether game time passes in this tick.</summary>
    internal bool IsRunning { get; private set; }

    internal bool WantsToQuit { get; private set; }

    internal bool HasStopped { get; private set; }

    /// <summary>Makes an instance of an archetype and starts it.</summary>
    /// <param name="archetype">What to copy.</param>
    /// <param name="position">Where, in metres. By default, where the archetype says.</param>
    /// <param name="rotation">By default, as the archetype says.</param>
    /// <param name="owner">The actor that it belongs to.</param>
    /// <param name="instigator">The actor to blame for what it does.</param>
    /// <param name="name">A number is added if it is taken. By default, the archetype's name and a number.</param>
    public T Spawn<T>(
        Archetype<T> archetype,
        Vector3? position = null, Quaternion? rotation = null, Actor? owner = null, Actor? instigator = null, string? name = null)
        where T : Actor => Finish(SpawnDeferred(archetype, position, rotation, owner, instigator, name));

    /// <summary>Makes an instance of a class, with its C# defaults, and starts it.</summary>
    [OverloadResolutionPriority(1)]
    public T Spawn<T>(
        Vector3? position = null, Quaternion? rotation = null, Actor? owner = null, Actor? instigator = null, string? name = null)
        where T : Actor => Finish(SpawnDeferred<T>(position, rotation, owner, instigator, name));

    /// <summary>
    /// Makes an instance of an archetype that runs no hook until you have set it up and called <see cref="Actor.FinishSpawning"/>.
    /// </summary>
    public T SpawnDeferred<T>(
        Archetype<T> archetype,
        Vector3? position = null, Quaternion? rotation = null, Actor? owner = null, Actor? instigator = null, string? name = null)
        where T : Actor
    {
        ArgumentNullException.ThrowIfNull(archetype);
        return (T)Spawner.Create(Assets.TemplateOf(archetype), position, rotation, owner, instigator, name);
    }

    /// <summary>
    /// Makes an instance of a class that runs no hook until you have set it up and called <see cref="Actor.FinishSpawning"/>.
    /// </summary>
    [OverloadResolutionPriority(1)]
    public T SpawnDeferred<T>(
        Vector3? position = null, Quaternion? rotation = null, Actor? owner = null, Actor? instigator = null, string? name = null)
        where T : Actor => (T)Spawner.Create(Assets.TemplateOf(typeof(T)), position, rotation, owner, instigator, name);

    /// <summary>Spawns a copy of an actor with its components and their properties as they are now, transient ones apart.</summary>
    public T Duplicate<T>(T actor) where T : Actor => (T)Spawner.Duplicate(actor ?? throw new ArgumentNullException(nameof(actor)));

    /// <summary>The live actors, components or services of a class or interface.</summary>
    public Query<T> All<T>() where T : class => new(Thread.IsParallel ? Rosters.OfInParallel(typeof(T)) : Rosters.Of(typeof(T)));

    /// <summary>The live actors that have a tag.</summary>
    public IEnumerable<Actor> WithTag(string tag) => All<Actor>().Where(actor => actor.HasTag(tag));

    /// <summary>The live actor with this name, or null.</summary>
    public Actor? FindActor(string name) => Names.Find(name);

    /// <summary>The live actor with this <see cref="Actor.StableId"/>, or null.</summary>
    public Actor? FindActorById(long stableId) => Names.Find(stableId);

    /// <summary>Finds an object by <see cref="GalleyObject.ObjectPath"/>, or by a path from here such as <c>Crate1/Body</c>.</summary>
    public override GalleyObject? Find(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (!path.StartsWith('/')) return base.Find(path);
        for (var end = path.Length; end > 0; end = path.LastIndexOf('/', end - 1))
            if ((path[..end] == ObjectPath ? this : Assets.FindDefaultObject(path[..end])) is { } top)
                return end == path.Length ? top : top.Find(path[(end + 1)..]);
        return null;
    }

    /// <summary>The world's one instance of a service.</summary>
    public T GetService<T>() where T : WorldService =>
        Services.Find<T>() ?? throw new InvalidOperationException($"No plugin has a service {typeof(T).Name}.");

    /// <summary>
    /// The world's one object of a settings class, with the values that <c>config</c> in cook.yaml and <c>--set</c> give to its config
    /// properties. Treat it as read-only. A live edit makes a new one.
    /// </summary>
    public T GetSettings<T>() where T : class, new() => (T)Assets.Defaults.SettingsOf(typeof(T));

    /// <summary>Closes this level and opens another, or the same one afresh, when the tick ends.</summary>
    public void OpenLevel(SoftAsset<Level> level)
    {
        ArgumentNullException.ThrowIfNull(level);
        Levels.PendingId = Assets.Content.Mounts.Find(level.Id) is { Entry.Kind: "level" }
            ? level.Id
            : throw new ArgumentException($"The build has no level {level.Id}.");
    }

    /// <summary>Makes the next opening of a level that was <see cref="RemembersLevel">remembered</see> a fresh one.</summary>
    public void ForgetLevel(SoftAsset<Level> level) => Levels.Memory.Forget((level ?? throw new ArgumentNullException(nameof(level))).Id);

    /// <summary>Saves the whole world when the tick ends. The file is written in the background, and the one before is kept.</summary>
    /// <param name="slot">Any name of up to 80 bytes in UTF-8.</param>
    /// <param name="summary">The game's own words for a list of saves, such as "The cellar, 3 keys".</param>
    public SaveResult Save(string slot, string summary = "") => Saves.Save(slot, summary);

    /// <summary>Replaces the world's state with a slot's save when the tick ends. If that fails, the world goes on as it was.</summary>
    public SaveResult Load(string slot) => Saves.Load(slot);

    /// <summary>Keeps the whole world's state in memory when the tick ends.</summary>
    public WorldSnapshot TakeSnapshot() => Saves.TakeSnapshot();

    /// <summary>Puts the world back as it was in a snapshot when the tick ends.</summary>
    public SaveResult Restore(WorldSnapshot snapshot) => Saves.Restore(snapshot);

    /// <summary>A text's words in the current <see cref="Language"/>, with its placeholders filled.</summary>
    public string Localize(LocalizedText text) => (text ?? throw new ArgumentNullException(nameof(text))).Resolve(Assets);

    /// <summary>Stops the game when the tick ends.</summary>
    public void Quit() => WantsToQuit = true;

    internal void Start(string? levelId)
    {
        using var visit = Thread.Enter();
        Services.StartAll();
        if (levelId is not null) Levels.Open(levelId);
    }

    internal void Tick()
    {
        using var visit = Thread.Enter();
        AdvanceTime();
        Systems.Run(TickStage.Start);
        Systems.Run(TickStage.Input);
        Ticks.Run(TickGroup.BeforePhysics);
        Systems.Run(TickStage.Simulation);
        Ticks.Run(TickGroup.AfterPhysics);
        if (IsRunning) Scheduler.RunDue();
        Thread.RunPosted();
        Ticks.Run(TickGroup.Late);
        Systems.Run(TickStage.End);
        Rosters.Tidy();
        Levels.OpenPending();
        Saves.Schedule.Run();
    }

    internal void Stop()
    {
        using var visit = Thread.Enter();
        Saves.Schedule.Close();
        Levels.Close(EndReason.Quit);
        Services.StopAll();
        Systems.StopBuiltIn();
        HasStopped = true;
    }

    /// <summary>Follows an edit of cook.yaml.</summary>
    internal void ReloadSettings()
    {
        var before = Settings;
        Settings = GameSettings.Read(Assets);
        (Language, Assets.DefaultLanguage) = (Language == before.Language ? Settings.Language : Language, Settings.Language);
        Systems.Tell(SystemHook.OnSettingsChanged);
    }

    internal void SetClock(long tickCount, double time, float deltaTime) => (TickCount, Time, DeltaTime) = (tickCount, time, deltaTime);

    internal override GalleyObject? FindChild(string name) => Services.Find(name) ?? Names.Find(name) ?? base.FindChild(name);

    private static T Finish<T>(T actor) where T : Actor
    {
        actor.FinishSpawning();
        return actor;
    }

    // For what the parts of a parallel tick cannot share.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Exclusive<T>(T shared)
    {
        Thread.RefuseParallel();
        return shared;
    }

    private void AdvanceTime()
    {
        TickCount++;
        IsRunning = !Paused;
        var step = IsRunning ? (double)TimeScale / Settings.TickRate : 0;
        (Time, DeltaTime) = (Time + step, (float)step);
        Ticks.BeginTick();
        Scheduler.BeginTick();
    }
}
