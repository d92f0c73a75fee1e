namespace CollidingPawn;

/// <summary>Catches light from a burning wisp. Lighting the last one wins the game.</summary>
public sealed class Candle : Actor
{
    private Wisp? _visitor;

    [Property(ReadOnly = true)] public bool IsLit { get; private set; }

    [Property] public Reaction OnLit { get; set; } = new();

    protected override void OnOverlapBegan(Overlap overlap) => _visitor ??= overlap.Actor as Wisp;

    protected override void OnOverlapEnded(Overlap overlap)
    {
        if (overlap.Actor == _visitor) _visitor = null;
    }

    protected override void Tick(float deltaTime)
    {
        if (IsLit || _visitor is not { Fire.IsActive: true }) return;
        IsLit = true;
        OnLit.Run(this);

        var dark = World.All<Candle>().Count(candle => !candle.IsLit);
        World.GameMode?.HudWidget?.SetValue("dark", dark);
        if (dark == 0) World.GameMode?.EndGame(won: true);
    }
}
