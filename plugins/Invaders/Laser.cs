namespace Invaders;

/// <summary>Flies straight, and spends itself on the first target that it touches.</summary>
public sealed class Laser : Actor
{
    /// <summary>Metres a second, in the world.</summary>
    [Property] public Vector3 Velocity { get; set; } = new(0, 0, -20);

    /// <summary>The tags of what it harms.</summary>
    [Property] public List<string> Targets { get; set; } = [];

    protected override void Tick(float deltaTime) => Position += Velocity * deltaTime;

    protected override void OnOverlapBegan(Overlap overlap)
    {
        if (!Targets.Exists(overlap.Actor.HasTag)) return;
        overlap.Actor.TakeDamage(1, this);
        Destroy();
    }
}
