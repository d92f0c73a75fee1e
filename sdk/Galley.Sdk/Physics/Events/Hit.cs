namespace Galley;

/// <summary>Where a ray, a sweep or a body met a collider.</summary>
public readonly record struct Hit
{
    /// <summary>The collider that was met.</summary>
    public Collider Other { get; init; }

    /// <summary>The actor that was met.</summary>
    public Actor Actor => Other?.Actor!;

    /// <summary>The collider on this side. Null for a query.</summary>
    public Collider? Self { get; init; }

    /// <summary>Where they touch, in the world.</summary>
    public Vector3 Point { get; init; }

    /// <summary>The unit vector that points out of <see cref="Other"/>.</summary>
    public Vector3 Normal { get; init; }

    /// <summary>How much of a ray or sweep lay before the hit, from 0 to 1.</summary>
    public float Fraction { get; init; }

    /// <summary>Metres that the ray or shape travelled.</summary>
    public float Distance { get; init; }

    /// <summary>Metres along <see cref="Normal"/> by which a sweep was already inside when it started.</summary>
    public float Penetration { get; init; }

    /// <summary>Newton seconds along <see cref="Normal"/> in a simulated collision. Zero for a sweep.</summary>
    public float Impulse { get; init; }
}

/// <summary>Two colliders that pass through each other, as one of them sees it.</summary>
/// <param name="Self">The collider on this side.</param>
/// <param name="Other">The collider that was met.</param>
public readonly record struct Overlap(Collider Self, Collider Other)
{
    /// <summary>The actor that was met.</summary>
    public Actor Actor => Other.Actor;
}
