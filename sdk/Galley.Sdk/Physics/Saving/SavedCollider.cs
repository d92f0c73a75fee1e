namespace Galley;

/// <summary>What physics knows of a collider beyond its fields. The names here and in its parts are the save format.</summary>
internal readonly record struct SavedCollider
{
    /// <summary>Where physics has it, if that is not where its transform is.</summary>
    public RigidPose? Place { get; init; }

    /// <summary>Physics ticks since it last moved, up to <see cref="ColliderLink.LongAgo"/>. Null if it never has.</summary>
    public int? Rested { get; init; }

    /// <summary>Where a recent move began.</summary>
    public RigidPose? MovedFrom { get; init; }

    public SavedBody? Body { get; init; }

    public SavedColliderDetails? Details { get; init; }
}

/// <summary>What most colliders have none of, and so do not pay for.</summary>
[SavedClass]
internal sealed class SavedColliderDetails
{
    /// <summary>The scale that its shape was made at, if that is not its transform's.</summary>
    public Vector3? Scale { get; init; }

    /// <summary>What physics has yet to catch up with.</summary>
    public Change Changes { get; init; }

    /// <summary>Events that are still tracked for it, though their handlers have gone.</summary>
    public Interest Tracked { get; init; }

    public SavedModel? Model { get; init; }
}

/// <summary>A simulated body, which is saved with the collider that owns it.</summary>
internal readonly record struct SavedBody
{
    /// <summary>Of its centre of mass, if that is not where physics has its owner.</summary>
    public RigidPose? Centre { get; init; }

    public Vector3 Velocity { get; init; }

    /// <summary>Radians a second.</summary>
    public Vector3 Spin { get; init; }

    public bool IsAsleep { get; init; }

    /// <summary>Whether it will be awake in the next step.</summary>
    public bool IsRoused { get; init; }

    /// <summary>Seconds for which it has been slow enough to sleep.</summary>
    public float SlowFor { get; init; }

    /// <summary>What <see cref="Stillness"/> measures from, if that is not its centre.</summary>
    public RigidPose? StillAt { get; init; }

    public SavedBodyDetails? Details { get; init; }
}

/// <summary>What most bodies have none of.</summary>
[SavedClass]
internal sealed class SavedBodyDetails
{
    /// <summary>Those other than its owner, in the order that they are weighed in.</summary>
    public SavedPart[]? Parts { get; init; }

    /// <summary>Whether its shapes are to be made again.</summary>
    public bool IsStale { get; init; }

    /// <summary>The part of its velocity that forces have given since the last step.</summary>
    public Vector3 ForcedVelocity { get; init; }

    public Vector3 ForcedSpin { get; init; }

    public SavedFloor? Floor { get; init; }

    public SavedFace[]? Faces { get; init; }
}

/// <summary>The renderer whose model a collider has taken, with its <see cref="RendererPlacement"/>.</summary>
internal readonly record struct SavedModel(MeshRenderer? Renderer, Transform Offset, Vector3 Scale);

internal readonly record struct SavedPart(Collider? Collider, Transform Offset);

internal readonly record struct SavedFloor(Vector3 Normal, float Height, int TicksLeft);

internal readonly record struct SavedFace(Collider? Mesh, Vector3 Normal, int StepsAgo);
