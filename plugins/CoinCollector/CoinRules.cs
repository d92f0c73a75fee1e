namespace CoinCollector;

/// <summary>Collecting every coin wins the game. A ball that falls off starts again.</summary>
public sealed class CoinRules : GameMode
{
    private int _total;

    /// <summary>The height, in metres, below which the ball is lost.</summary>
    [Property] public float KillHeight { get; set; } = -12;

    [Property(ReadOnly = true)] public int Coins { get; private set; }

    public void CountCoin()
    {
        Coins++;
        HudWidget?.SetValue("coins", Coins);
        if (Coins == _total) EndGame(won: true);
    }

    protected override void OnGameStarted()
    {
        World.Physics.KillHeight = KillHeight;
        _total = World.All<Coin>().Count;
        HudWidget?.SetValue("total", _total);
    }

    protected override void OnPawnDestroyed(Pawn pawn, Controller controller) => SpawnPlayer();
}
