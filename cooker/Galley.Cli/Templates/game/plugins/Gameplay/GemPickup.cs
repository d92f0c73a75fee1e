using Galley;

/// <summary>Gives points to whoever touches it, and goes.</summary>
public sealed class GemPickup : Component
{
    /// <summary>What it is worth.</summary>
    [Property(Min = 1)] public int Points { get; set; } = 1;

    protected override void BeginPlay() => Actor.OverlapBegan += OnTouched;

    private void OnTouched(Overlap overlap)
    {
        if (overlap.Actor.GetComponent<GemWallet>() is not { } wallet) return;
        Actor.Destroy();
        wallet.Add(Points);
    }
}
