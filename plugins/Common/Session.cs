namespace Common;

/// <summary>What every level's game mode shares: leaving, restarting, and showing how the game ended.</summary>
public sealed class Session : Component
{
    /// <summary>The level that the Leave action opens.</summary>
    [Property(Required = true)] public SoftAsset<Level> Menu { get; set; } = null!;

    /// <summary>Whether the mouse steers the view, with its cursor hidden.</summary>
    [Property] public bool CaptureCursor { get; set; }

    [Property] public Reaction OnWon { get; set; } = new();

    [Property] public Reaction OnLost { get; set; } = new();

    protected override void BeginPlay()
    {
        var rules = World.GameMode!;
        rules.GameEnded += ShowEnding;
        World.Input.CaptureCursor = CaptureCursor;
        World.Input.Listen(this)
            .Pressed("Leave", () => World.OpenLevel(Menu))
            .Pressed("Restart", rules.RestartLevel);
    }

    private void ShowEnding(bool won)
    {
        if (won) OnWon.Run(this);
        else OnLost.Run(this);
    }
}
