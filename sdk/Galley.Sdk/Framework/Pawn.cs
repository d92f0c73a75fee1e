namespace Galley;

/// <summary>Who takes control of a pawn when it enters the world.</summary>
public enum AutoPossess
{
    /// <summary>Nobody, until game code or the game mode does.</summary>
    None,

    /// <summary>The player.</summary>
    Player,

    /// <summary>A new AI controller.</summary>
    AI,
}

/// <summary>An actor that a player or an AI can control.</summary>
public class Pawn : Actor
{
    private const float PatienceWithInput = 0.25f;

    private Vector3 _input;
    private Vector3 _latestInput;
    private long _inputTick = -1;
    private bool _inputIsConsumed;
    private InputBindings? _bindings;
    private AIController? _ownMind;

    /// <summary>Who takes control of it, just before its BeginPlay.</summary>
    [Property] public AutoPossess AutoPossess { get; set; }

    /// <summary>The controller that it gets when an AI possesses it automatically.</summary>
    [Property] public Archetype<AIController>? AIController { get; set; }

    /// <summary>Whether it turns left and right as its controller looks.</summary>
    [Property] public bool UseControlYaw { get; set; }

    /// <summary>Whether it tilts up and down as its controller looks.</summary>
    [Property] public bool UseControlPitch { get; set; }

    /// <summary>Degrees that a controller looks up when it takes control. Below zero, a camera on an arm starts from above.</summary>
    [Property(Min = -90, Max = 90)] public float StartPitch { get; set; }

    /// <summary>Whether movement input is dropped, as it should be in a cutscene. It still looks about, falls and is pushed.</summary>
    [Property] public bool IgnoreMovementInput { get; set; }

    /// <summary>What controls it, or null.</summary>
    [Property(ReadOnly = true, Transient = true)] public Controller? Controller { get; private set; }

    /// <summary>Whether the player controls it.</summary>
    public bool IsPlayerControlled => Controller is PlayerController;

    /// <summary>Where its controller looks, or where it faces if it has none.</summary>
    public Angles ControlRotation => Controller?.ControlRotation ?? Angles.From(Rotation);

    /// <summary>The movement input that has been added and not yet consumed.</summary>
    public Vector3 PendingMovementInput => InputIsFresh && !IgnoreMovementInput ? _input : default;

    /// <summary>The movement input that was consumed last, which is what an animation should follow.</summary>
    public Vector3 LastMovementInput { get; private set; }

    /// <summary>Asks its movement component to go a way in the world, where length 1 is full speed.</summary>
    public void AddMovementInput(Vector3 direction, float scale = 1)
    {
        if (direction * scale == default || !IsValid || IgnoreMovementInput) return;
        if (_inputTick < 0) After(PatienceWithInput, WarnOfUnusedInput);
        if (_inputTick != World.TickCount)
        {
            // Only the last tick's input is carried over, so that a key held while movement is disabled does not pile up.
            _input = InputIsFresh ? _latestInput : default;
            (_latestInput, _inputTick) = (default, World.TickCount);
        }
        _input += direction * scale;
        _latestInput += direction * scale;
    }

    /// <summary>Takes the movement input that has been added since the last call.</summary>
    public Vector3 ConsumeMovementInput() => ConsumeMovementInput(default);

    /// <summary>Turns its controller's view by so many degrees to the right and upwards.</summary>
    public void AddLookInput(float right, float up)
    {
        if (Controller is not { ControlRotation: var view } controller || (right == 0 && up == 0)) return;
        controller.ControlRotation =
            new(Math.Clamp(view.Pitch + up, -controller.MaxPitch, controller.MaxPitch), Angles.Wrap(view.Yaw - right), view.Roll);
    }

    internal override bool IsMobile => true;

    // Input that waited while its movement was disabled is no longer meant.
    private bool InputIsFresh => _inputTick >= World.TickCount - 1;

    /// <summary>Takes its input, with what was given straight to its movement component.</summary>
    internal Vector3 ConsumeMovementInput(Vector3 direct)
    {
        LastMovementInput = IgnoreMovementInput ? default : PendingMovementInput + direct;
        (_input, _latestInput, _inputIsConsumed) = (default, default, true);
        return LastMovementInput;
    }

    internal void SetController(Controller? controller)
    {
        var before = Controller;
        _bindings?.Cancel();
        (Controller, _bindings) = (controller, null);
        if (before is not null) World.Log.Guard(this, nameof(OnUnpossessed), before, static (pawn, old) => pawn.OnUnpossessed(old));
        if (controller is null) return;
        if (controller is PlayerController)
            World.Log.Guard(this, nameof(SetupInput), _bindings = World.Input.Listen(this), static (pawn, input) => pawn.SetupInput(input));
        if (Controller == controller)
            World.Log.Guard(this, nameof(OnPossessed), controller, static (pawn, taker) => pawn.OnPossessed(taker));
    }

    internal void Face(Angles view)
    {
        if (UseControlYaw || UseControlPitch)
        {
            var own = Angles.From(Rotation);
            Rotation = new Angles(UseControlPitch ? view.Pitch : own.Pitch, UseControlYaw ? view.Yaw : own.Yaw, own.Roll);
        }
        foreach (var component in Components)
            if (component is Camera { UseControlRotation: true } camera) camera.Aim(view);
    }

    internal override void BeforeBeginPlay()
    {
        if (Controller is not null || AutoPossess == AutoPossess.None) return;
        World.Log.Guard(this, nameof(AutoPossess), 0, static (pawn, _) => pawn.FindController().Possess(pawn));
    }

    internal override void AfterEndPlay(EndReason reason)
    {
        Controller?.LosePawn(reason);
        _ownMind?.EndIfMadeFor(this);
    }

    /// <summary>Runs when the player takes control. The handlers that it adds last until the player lets go.</summary>
    protected virtual void SetupInput(InputBindings input)
    {
    }

    /// <summary>Runs when a controller has taken control.</summary>
    protected virtual void OnPossessed(Controller controller)
    {
    }

    /// <summary>Runs when its controller has let go.</summary>
    protected virtual void OnUnpossessed(Controller controller)
    {
    }

    private Controller FindController()
    {
        if (AutoPossess == AutoPossess.Player) return PlayerController.Of(World);
        _ownMind = AIController is null ? World.Spawn<AIController>(owner: this) : World.Spawn(AIController, owner: this);
        return _ownMind;
    }

    private void WarnOfUnusedInput()
    {
        if (!_inputIsConsumed)
            World.Log.Warn(
                $"{Class.Name} is given movement input that nothing consumes. Add a movement component, or call ConsumeMovementInput.");
    }
}
