namespace Galley;

/// <summary>A component that moves some of its actor's colliders by sweeps.</summary>
internal interface ISwept
{
    Actor Actor { get; }

    /// <summary>What it moves, with the colliders at or under that.</summary>
    SceneComponent Updated { get; }

    bool PassesThrough(Collider other);
}
