namespace Galley;

/// <summary>Finds what a character can stand on.</summary>
/// <param name="movement">Whose colliders to sweep.</param>
/// <param name="leastUp">The Y of the normal of the steepest slope that it can stand on.</param>
internal readonly struct Footing(MovementComponent movement, float leastUp)
{
    // Metres past an edge, and above and below it, at which a ray looks for its top surface.
    private const float PastEdge = 0.01f, EdgeReach = 0.05f;

    // The sine of the steepest crease between steep faces that is ground. A steeper one would be a way up a cliff.
    private const float SteepestCrease = 0.17f;
    private const int MostSurfaces = 8;

    private Mover Mover => movement.World.Physics.Mover;

    public bool IsWalkable(Vector3 normal) => normal.Y >= leastUp;

    /// <summary>A capsule on an edge feels a steep normal, so a ray looks at the surface just past it.</summary>
    public bool CanStandOn(in Hit hit)
    {
        if (IsWalkable(hit.Normal)) return true;
        if (hit.Normal.Y < 0.01f || hit.Other.Link is not { } link) return false;
        var past = hit.Point - (Sliding.Level(hit.Normal) * PastEdge) + (Vector3.UnitY * EdgeReach);
        return movement.World.Physics.Queries.CastRay(past, new(0, -2 * EdgeReach, 0), link) is { } top && IsWalkable(top.Normal);
    }

    /// <summary>The ground within so many metres below a place, which is given from where the character is.</summary>
    public Hit? Find(Vector3 offset, float reach)
    {
        if (Mover.Sweep(movement, offset, -Vector3.UnitY * reach) is not { } hit) return null;
        if (CanStandOn(hit)) return hit;
        // Something steep that it leans on can hide the floor just below.
        if (Mover.Sweep(movement, offset, -Vector3.UnitY * (hit.Distance + (2 * Mover.Skin)), leastUp: leastUp) is { } floor) return floor;
        // Steep faces hold it up between them, where they leave it no way down.
        var descent = FindDescent(offset - (Vector3.UnitY * hit.Distance));
        return descent.Length() <= SteepestCrease ? hit with { Normal = (descent + Vector3.UnitY).Normalized() } : null;
    }

    /// <summary>What is left of a fall of one metre, along the surfaces that it is against.</summary>
    public Vector3 FindDescent(Vector3 offset)
    {
        Span<Vector3> normals = stackalloc Vector3[MostSurfaces];
        return Sliding.Clip(-Vector3.UnitY, normals[..Mover.FindSurfaces(movement, offset, normals)]);
    }
}
