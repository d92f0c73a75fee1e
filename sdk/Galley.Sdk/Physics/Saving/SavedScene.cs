namespace Galley;

/// <summary>What physics holds that is no one collider's or joint's. The names here and in its parts are the save format.</summary>
internal readonly record struct SavedScene
{
    /// <summary>Null where it is as cook.yaml says, as is the kill height.</summary>
    public Vector3? Gravity { get; init; }

    public float? KillHeight { get; init; }

    /// <summary>Seconds in the latest tick, if that was not the usual time.</summary>
    public float? TickTime { get; init; }

    /// <summary>How many of the newest colliders physics has not yet looked at.</summary>
    public int Unplaced { get; init; }

    /// <summary>How many of the newest colliders were enabled in this tick.</summary>
    public int Newborn { get; init; }

    /// <summary>The order that settles ties between hits. Each order is as <see cref="SavedOrder"/> gives it.</summary>
    public Collider?[]? ColliderOrder { get; init; }

    public Collider?[]? BodyOrder { get; init; }

    /// <summary>Of the colliders that wait for new shapes.</summary>
    public Collider?[]? ReshapeOrder { get; init; }

    public Joint?[]? JointOrder { get; init; }

    /// <summary>Oldest first.</summary>
    public SavedOverlap[]? Overlaps { get; init; }

    public SavedContact[]? Contacts { get; init; }

    public SavedLoad[]? Loads { get; init; }
}

internal readonly record struct SavedOverlap(Collider? First, Collider? Second);

/// <summary>The kilograms of the characters that stood on a body in the last step.</summary>
internal readonly record struct SavedLoad(Collider? Body, float Mass);

/// <summary>Two shapes that touch. Each is given by its body's owner, and by its number in that body or its triangle in a mesh.</summary>
internal readonly record struct SavedContact(Collider? First, int FirstShape, Collider? Second, int SecondShape, SavedPoint[]? Points);

/// <param name="Slot">Which of the solver's four it is.</param>
/// <param name="OnFirst">From the first body's centre, in its space.</param>
/// <param name="OnSecond">The same on the second.</param>
/// <param name="Normal">From the first body to the second.</param>
/// <param name="Tangent">The first direction of friction.</param>
/// <param name="Impulse">Newton seconds that the next step starts from: along the normal, and the two directions of friction.</param>
internal readonly record struct SavedPoint(int Slot, Vector3 OnFirst, Vector3 OnSecond, Vector3 Normal, Vector3 Tangent, Vector3 Impulse);
