namespace Invaders;

/// <summary>Falls to one shot, and scores.</summary>
public sealed class Invader : Actor
{
    [Property(Min = 0)] public int Points { get; set; } = 10;

    protected override void OnDamaged(Damage damage)
    {
        Destroy();
        (World.GameMode as InvadersRules)?.CountKill(Points);
    }
}
