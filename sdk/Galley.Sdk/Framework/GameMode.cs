namespace Galley;

/// <summary>How far a game has come.</summary>
public enum GameState
{
    /// <summary>It has not started.</summary>
    Waiting,

    /// <summary>It is being played.</summary>
    Playing,

    /// <summary>It has ended, and the player won.</summary>
    Won,

    /// <summary>It has ended, and the player lost.</summary>
    Lost,
}

/// <summary>The rules of a level: who the player is, and when the game starts and ends.</summary>
public class GameMode : Actor
{
    /// <summary>Raised when the game starts.</summary>
    public event Action? GameStarted;

    /// <summary>Raised when the game ends, with whether the player won.</summary>
    public event Action<bool>? GameEnded;

    /// <summary>What the player controls, unless a pawn of the level asks to be possessed.</summary>
    [Property] public Archetype<Pawn>? DefaultPawn { get; set; }

    /// <summary>The player's controller, if it is not a plain one.</summary>
    [Property] public Archetype<PlayerController>? PlayerController { get; set; }

    /// <summary>An actor that shows the player's display. It is called Hud, is owned by the player, and begins play last.</summary>
    [Property] public Archetype<Actor>? Hud { get; set; }

    /// <summary>Whether the game starts as soon as every actor of the level has begun play.</summary>
    [Property] public bool AutoStart { get; set; } = true;

    /// <summary>How far the game has come.</summary>
    [Property(ReadOnly = true)] public GameState State { get; private set; }

    /// <summary>The actor that was spawned from <see cref="Hud"/>.</summary>
    public Actor? HudActor { get; private set; }

    /// <summary>The first widget of the HUD actor, or else of the game mode itself. It is there from BeginPlay on.</summary>
    public Widget? HudWidget => HudActor?.GetComponent<Widget>() ?? GetComponent<Widget>();

    /// <summary>Starts the game, unless it is being played.</summary>
    [Callable]
    public void StartGame()
    {
        if (State == GameState.Playing) return;
        State = GameState.Playing;
        World.Log.Guard(this, nameof(OnGameStarted), 0, static (mode, _) => mode.OnGameStarted());
        World.Log.Raise(this, nameof(GameStarted), GameStarted);
    }

    /// <summary>Ends the game, if it is being played. The world goes on ticking.</summary>
    [Callable]
    public void EndGame(bool won)
    {
        if (State != GameState.Playing) return;
        State = won ? GameState.Won : GameState.Lost;
        World.Log.Guard(this, nameof(OnGameEnded), won, static (mode, result) => mode.OnGameEnded(result));
        World.Log.Raise(this, nameof(GameEnded), GameEnded, won);
    }

    /// <summary>Opens the level afresh when the tick ends.</summary>
    [Callable]
    public void RestartLevel() => World.Levels.PendingId = World.LevelId;

    /// <summary>Spawns the default pawn at a player start, and has the player possess it. Gives null if there is no default pawn.</summary>
    public Pawn? SpawnPlayer()
    {
        if (DefaultPawn is null) return null;
        var (player, start) = (Galley.PlayerController.Of(World), ChoosePlayerStart());
        var pawn = World.SpawnDeferred(DefaultPawn, start?.Position, start?.Rotation);
        pawn.AutoPossess = AutoPossess.Player;
        pawn.Owner = player;
        pawn.FinishSpawning();
        return pawn;
    }

    internal void NotePawnDestroyed(Pawn pawn, Controller controller)
    {
        if (IsValid) World.Log.Guard(
            this, nameof(OnPawnDestroyed), (pawn, controller), static (mode, loss) => mode.OnPawnDestroyed(loss.pawn, loss.controller));
    }

    internal override void BeforeBeginPlay()
    {
        if (World.GameMode != this) return;
        World.Systems.Require<GameModeSystem>();
        World.Log.Guard(this, "Spawning the player", 0, static (mode, _) => mode.AdmitPlayer());
        if (Hud is not null)
            World.Log.Guard(this, "Spawning the HUD", Hud, static (mode, hud) =>
                mode.HudActor = mode.World.SpawnDeferred(hud, owner: mode.World.Player, name: nameof(Hud)));
    }

    /// <summary>Runs when every actor of the level has begun play.</summary>
    internal void LevelStarted()
    {
        if (!IsValid) return;
        HudActor?.FinishSpawning();
        if (AutoStart && State == GameState.Waiting) StartGame();
    }

    /// <summary>Where the player's pawn is put. By default, the level's first player start.</summary>
    protected virtual Actor? ChoosePlayerStart() => World.All<PlayerStart>().FirstOrDefault();

    /// <summary>Runs when the game starts.</summary>
    protected virtual void OnGameStarted()
    {
    }

    /// <summary>Runs when the game ends.</summary>
    protected virtual void OnGameEnded(bool won)
    {
    }

    /// <summary>
    /// Runs when a possessed pawn has been destroyed, and its controller has let go: the place to count enemies or respawn.
    /// </summary>
    protected virtual void OnPawnDestroyed(Pawn pawn, Controller controller)
    {
    }

    private void AdmitPlayer()
    {
        var player = Galley.PlayerController.Of(World);
        if (player.Pawn is not null) return;
        if (World.All<Pawn>().FirstOrDefault(pawn => pawn.AutoPossess == AutoPossess.Player) is { } placed) player.Possess(placed);
        else SpawnPlayer();
    }
}
