namespace Shooter;

/// <summary>Lets its actor take so much damage.</summary>
public sealed class Health : Component
{
    [Property(Min = 1)] public float Points { get; set; } = 3;

    [Property] public Reaction OnHurt { get; set; } = new();

    [Property] public Reaction OnKilled { get; set; } = new Reaction().Call(nameof(Actor.Destroy));

    /// <summary>The damage that it has taken.</summary>
    [Property(ReadOnly = true)] public float Lost { get; private set; }

    public bool IsAlive => Lost < Points;

    protected override void BeginPlay() => Actor.Damaged += Suffer;

    private void Suffer(Damage damage)
    {
        if (!IsAlive) return;
        Lost += damage.Amount;
        if (IsAlive) OnHurt.Run(this);
        else OnKilled.Run(this);
    }
}
