namespace Undercroft;

/// <summary>The player's character, who runs the way that the stick points on the screen.</summary>
public sealed class Hero : Character
{
    [Property(Min = 1)] public float MaxHealth { get; set; } = 5;

    [Property(ReadOnly = true)] public float Health { get; private set; }

    [Property(Min = 0)] public int Keys { get; set; }

    [Property(Required = true)] public Animator Moves { get; set; } = null!;

    [Callable]
    public void AddKeys(int count) => Keys += count;

    [Callable]
    public void Hurt(float amount)
    {
        Health = Math.Max(0, Health - amount);
        if (Health > 0) Jump();
        else World.GameMode!.EndGame(won: false);
    }

    [Callable]
    public void Escape() => World.GameMode!.EndGame(won: true);

    protected override void BeginPlay()
    {
        Health = MaxHealth;
        World.GameMode!.GameEnded += _ => IgnoreMovementInput = true;
    }

    protected override void SetupInput(InputBindings input) => input.Pressed("Jump", Jump);

    protected override void Tick(float deltaTime)
    {
        AddMovementInput(new(World.Input.Axis("MoveEast"), 0, -World.Input.Axis("MoveNorth")));
        var isRunning = LastMovementInput != default;
        if (isRunning) Rotation = Interpolate.To(Rotation, Angles.LookingAlong(LastMovementInput), deltaTime, 14);
        Moves.Play(isRunning ? "Run" : "Idle", fade: 0.15f);
    }
}
