namespace Galley;

/// <summary>A component that the player draws.</summary>
public abstract class Visual : SceneComponent
{
    private const int LongestOwnerChain = 16;

    private protected Visual()
    {
    }

    /// <summary>Whether it is drawn. Hidden, it still animates, simulates and carries what is attached to it.</summary>
    [Property(Category = "Visibility")] public bool Visible { get; set; } = true;

    /// <summary>Drawn only when the game is seen through its actor, or an actor that owns it: first-person arms.</summary>
    [Property(Category = "Visibility")] public bool OnlyOwnerSees { get; set; }

    /// <summary>Not drawn when the game is seen through its actor, or an actor that owns it. It still casts its shadow.</summary>
    [Property(Category = "Visibility")] public bool OwnerDoesNotSee { get; set; }

    /// <summary>Multiplies its colour and opacity. Unlike a material instance, it costs no draw call.</summary>
    [Property] public Color Tint { get; set; } = Color.White;

    /// <summary>Sets <see cref="Visible"/>, for reactions.</summary>
    [Callable]
    public void SetVisible(bool visible) => Visible = visible;

    /// <summary>Whether it is in the viewer's picture at all, if only as a shadow.</summary>
    internal bool ExistsFor(Actor? viewer) => Visible && Enabled && (!OnlyOwnerSees || BelongsTo(viewer));

    internal bool IsSeenBy(Actor? viewer) => ExistsFor(viewer) && !(OwnerDoesNotSee && BelongsTo(viewer));

    private bool BelongsTo(Actor? viewer)
    {
        var owner = Actor;
        for (var step = 0; owner is not null && step < LongestOwnerChain; step++, owner = owner.Owner)
            if (owner == viewer) return true;
        return false;
    }
}
