namespace Seekers;

/// <summary>Bends a projectile's flight towards the nearest pawn that an AI controls.</summary>
[RequireComponent(typeof(ProjectileMovement))]
public sealed class Seeker : Component
{
    /// <summary>Degrees a second.</summary>
    [Property(Min = 0)] public float TurnRate { get; set; } = 360;

    protected override void Tick(float deltaTime)
    {
        var enemies = World.All<Pawn>().Where(pawn => pawn.Controller is AIController);
        if (enemies.MinBy(pawn => Vector3.Distance(pawn.Position, Actor.Position)) is not { } prey) return;

        var flight = GetComponent<ProjectileMovement>()!;
        var wanted = Angles.LookingAlong(prey.Position - Actor.Position);
        var heading = Interpolate.Towards(Angles.LookingAlong(flight.Velocity), wanted, TurnRate * deltaTime);
        flight.Velocity = Angles.From(heading).Forward * flight.Velocity.Length();
    }
}
