namespace Invaders;

/// <summary>Slides along one axis, and fires.</summary>
public sealed class Ship : Pawn
{
    private const float BankDegrees = 25, BankRate = 10;

    private double _readyAt;

    /// <summary>Metres a second.</summary>
    [Property(Min = 0)] public float Speed { get; set; } = 9;

    /// <summary>Metres that it can go from the middle.</summary>
    [Property(Min = 0)] public float Reach { get; set; } = 10;

    [Property(Required = true)] public Archetype<Laser> Laser { get; set; } = null!;

    /// <summary>Seconds between shots.</summary>
    [Property(Min = 0)] public float Reload { get; set; } = 0.35f;

    protected override void SetupInput(InputBindings input) => input.Axis("MoveRight", Steer).Held("Shoot", Shoot);

    protected override void OnDamaged(Damage damage) => Destroy();

    private void Steer(float amount)
    {
        var x = Position.X + (amount * Speed * World.DeltaTime);
        Position = Position with { X = Math.Clamp(x, -Reach, Reach) };
        Rotation = Interpolate.To(Rotation, new Angles(0, 0, -BankDegrees * amount), World.DeltaTime, BankRate);
    }

    private void Shoot()
    {
        if (World.Time < _readyAt) return;
        _readyAt = World.Time + Reload;
        World.Spawn(Laser, Position + Forward, instigator: this);
    }
}
