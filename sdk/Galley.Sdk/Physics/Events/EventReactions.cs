namespace Galley;

/// <summary>Runs reactions when its actor is overlapped, hit or damaged, so that a trigger or a trap needs no code.</summary>
public sealed class EventReactions : Component
{
    /// <summary>Runs when another actor starts to overlap its own. $actor is that one, and $other is its collider.</summary>
    [Property] public Reaction<Overlap>? OnOverlapBegan { get; set => Store(ref field, value); }

    /// <summary>Runs when another actor no longer overlaps its own. $actor is that one.</summary>
    [Property] public Reaction<Overlap>? OnOverlapEnded { get; set => Store(ref field, value); }

    /// <summary>Runs for each hit. It has $actor, $other, $point, $normal and $impulse.</summary>
    [Property] public Reaction<Hit>? OnCollided { get; set => Store(ref field, value); }

    /// <summary>Runs when its actor takes damage. It has $amount, $causer and $instigator.</summary>
    [Property] public Reaction<Damage>? OnDamaged { get; set => Store(ref field, value); }

    /// <inheritdoc/>
    protected override void OnEnable()
    {
        // Physics works only for the events that someone hears.
        if (OnOverlapBegan is not null) Actor.OverlapBegan += ReactToBeginning;
        if (OnOverlapEnded is not null) Actor.OverlapEnded += ReactToEnd;
        if (OnCollided is not null) Actor.Collided += ReactToHit;
        if (OnDamaged is not null) Actor.Damaged += ReactToDamage;
    }

    /// <inheritdoc/>
    protected override void OnDisable()
    {
        Actor.OverlapBegan -= ReactToBeginning;
        Actor.OverlapEnded -= ReactToEnd;
        Actor.Collided -= ReactToHit;
        Actor.Damaged -= ReactToDamage;
    }

    private void Store<T>(ref T stored, T value)
    {
        stored = value;
        if (!Has(Stages.Enabled)) return;
        OnDisable();
        OnEnable();
    }

    private void ReactToBeginning(Overlap overlap) => OnOverlapBegan?.Run(this, overlap);

    private void ReactToEnd(Overlap overlap) => OnOverlapEnded?.Run(this, overlap);

    private void ReactToHit(Hit hit) => OnCollided?.Run(this, hit);

    private void ReactToDamage(Damage damage) => OnDamaged?.Run(this, damage);
}
