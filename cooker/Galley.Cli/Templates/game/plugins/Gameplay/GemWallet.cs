using Galley;

/// <summary>Counts the points that its actor has collected.</summary>
public sealed class GemWallet : Component
{
    /// <summary>Where to show the score.</summary>
    [Property] public TextRenderer? Label { get; set; }

    [Property(ReadOnly = true)] public int Score { get; private set; }

    public void Add(int points)
    {
        Score += points;
        Label?.Text = World.All<GemPickup>().Count == 0 ? $"You win, with {Score} points!" : $"Score: {Score}";
    }
}
