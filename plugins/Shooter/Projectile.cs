namespace Shooter;

/// <summary>Harms pawns, knocks simulated bodies about, and bounces off the rest, cooling as it flies.</summary>
public sealed class Projectile : Actor
{
    [Property(Required = true)] public MeshRenderer Mesh { get; set; } = null!;

    [Property(Required = true)] public ProjectileMovement Movement { get; set; } = null!;

    [Property(Min = 0)] public float Damage { get; set; } = 1;

    /// <summary>Kilograms. A body that it hits takes all of its momentum.</summary>
    [Property(Min = 0)] public float Mass { get; set; } = 1.5f;

    /// <summary>How fast its glow fades, as a rate a second.</summary>
    [Property(Min = 0)] public float Cooling { get; set; } = 1;

    protected override void Tick(float deltaTime)
    {
        var material = Mesh.GetMaterialInstance();
        material.EmissiveStrength = Interpolate.To(material.EmissiveStrength, 0, deltaTime, Cooling);
    }

    protected override void OnCollided(Hit hit)
    {
        if (!hit.Other.IsSimulated) return;
        hit.Other.AddImpulse(Movement.Velocity * Mass, hit.Point);
        Destroy();
    }

    protected override void OnOverlapBegan(Overlap overlap)
    {
        if (overlap.Actor is not Pawn pawn || pawn == Instigator) return;
        pawn.TakeDamage(Damage, this);
        Destroy();
    }
}
