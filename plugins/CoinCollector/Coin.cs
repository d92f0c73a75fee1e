namespace CoinCollector;

/// <summary>Counts once, for the player alone.</summary>
public sealed class Coin : Actor
{
    [Property] public Reaction OnCollected { get; set; } = new Reaction().Call(nameof(Destroy));

    [Property(ReadOnly = true)] public bool IsCollected { get; private set; }

    protected override void OnOverlapBegan(Overlap overlap)
    {
        if (IsCollected || overlap.Actor is not Pawn { IsPlayerControlled: true }) return;
        IsCollected = true;
        (World.GameMode as CoinRules)?.CountCoin();
        OnCollected.Run(this);
    }
}
