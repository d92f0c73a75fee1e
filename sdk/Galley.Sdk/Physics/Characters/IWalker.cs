namespace Galley;

/// <summary>A component that moves its actor's colliders by sweeps, and still rides, weighs and is shoved as a body would.</summary>
internal interface IWalker
{
    /// <summary>Kilograms, or zero while it takes no part.</summary>
    float Load { get; }

    Collider? Ground { get; }

    /// <summary>Where it touches its ground, in the world.</summary>
    Vector3 Foothold { get; }

    /// <summary>Follows its ground by as much as that has moved and turned since the last call.</summary>
    void Ride();

    /// <summary>Adds metres a second to its velocity, unless its back is to a wall.</summary>
    bool TryShove(Vector3 change);

    void NoteTeleport();
}
