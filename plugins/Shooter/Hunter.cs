namespace Shooter;

/// <summary>Waits until it sees the player, then walks up and strikes.</summary>
public sealed class Hunter : AIController
{
    /// <summary>Metres that it can see.</summary>
    [Property(Min = 0)] public float Sight { get; set; } = 16;

    /// <summary>Metres that it can strike from.</summary>
    [Property(Min = 0)] public float Reach { get; set; } = 2.2f;

    /// <summary>Seconds between its decisions, and so between its blows.</summary>
    [Property(Min = 0.05)] public float Interval { get; set; } = 0.7f;

    protected override void BeginPlay() => Every(Interval, Decide);

    private void Decide()
    {
        if (Pawn is null) return;
        if (World.Player?.Pawn is { } prey && CanSee(prey) && Vector3.Distance(prey.Position, Pawn.Position) is var gap && gap < Sight)
        {
            Focus = prey;
            if (gap < Reach) prey.TakeDamage(1, Pawn);
            else MoveToActor(prey, within: Reach * 0.8f);
        }
        Pawn.GetComponent<Animator>()?.Play(IsMoving ? "Walk" : "Idle", fade: 0.2f);
    }
}
