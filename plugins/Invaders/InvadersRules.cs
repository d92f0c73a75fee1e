namespace Invaders;

/// <summary>Keeps the score and the lives.</summary>
public sealed class InvadersRules : GameMode
{
    [Property(Min = 1)] public int Lives { get; set; } = 3;

    /// <summary>Seconds until a lost ship is replaced.</summary>
    [Property(Min = 0)] public float RespawnDelay { get; set; } = 1;

    [Property(ReadOnly = true)] public int Score { get; private set; }

    public void CountKill(int points)
    {
        Score += points;
        HudWidget?.SetValue("score", Score);
        if (World.All<Invader>().Count == 0) EndGame(won: true);
    }

    protected override void OnGameStarted() => HudWidget?.SetValue("lives", Lives);

    protected override void OnPawnDestroyed(Pawn pawn, Controller controller)
    {
        Lives--;
        HudWidget?.SetValue("lives", Lives);
        if (Lives > 0) After(RespawnDelay, () => SpawnPlayer());
        else EndGame(won: false);
    }
}
