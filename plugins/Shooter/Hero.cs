namespace Shooter;

/// <summary>The player. Its archetype adds the controls for walking, the arms and the gun.</summary>
public sealed class Hero : Character
{
    private readonly Camera _eye;

    public Hero() => _eye = AddComponent(new Camera { LocalPosition = new(0, 0.7f, 0), UseControlRotation = true }, "Eye");

    [Property(Required = true, DefaultsOnly = true)] public Archetype<Projectile> Projectile { get; set; } = null!;

    /// <summary>Metres ahead of the camera that a shot starts.</summary>
    [Property(Min = 0)] public float MuzzleDistance { get; set; } = 1;

    /// <summary>Degrees above the view that a shot flies.</summary>
    [Property] public float MuzzlePitch { get; set; } = 10;

    [Property] public Reaction OnFired { get; set; } = new();

    protected override void SetupInput(InputBindings input) => input.Pressed("Fire", Fire);

    private void Fire()
    {
        if (GetComponent<Health>() is { IsAlive: false }) return;
        var aim = ControlRotation with { Pitch = ControlRotation.Pitch + MuzzlePitch };
        World.Spawn(Projectile, _eye.Position + (_eye.Forward * MuzzleDistance), aim, owner: this, instigator: this);
        OnFired.Run(this);
    }
}
