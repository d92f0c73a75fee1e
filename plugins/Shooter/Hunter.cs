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
        if (World.Player?.Pawn is { } prey && CanSee(prey)) Hunt(Pawn, prey);
        Pawn.GetComponent<Animator>()?.Play(IsMoving ? "Walk" : "Idle", fade: 0.2f);
    }

    private void Hunt(Pawn body, Pawn prey)
    {
        var distance = Vector3.Distance(prey.Position, body.Position);
        if (distance >= Sight) return;
        Focus = prey;
        if (distance < Reach) prey.TakeDamage(1, body);
        else MoveToActor(prey, within: Reach * 0.8f); // Well inside its reach, so that the next blow lands.
    }
}
