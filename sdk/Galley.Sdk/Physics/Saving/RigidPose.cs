using System.Runtime.InteropServices;

namespace Galley;

/// <summary>A position and a rotation, as a save holds them.</summary>
internal readonly record struct RigidPose(Vector3 Position, Quaternion Rotation)
{
    public bool IsUsable => Body.IsUsable(ToTransform()) && Math.Abs(Rotation.LengthSquared() - 1) < 0.01f;

    /// <summary>Where physics puts a collider that has this transform.</summary>
    public static RigidPose Of(in Transform place) => new(place.Position, Quaternion.Normalize(place.Rotation));

    public Transform ToTransform() => new(Position, Rotation, Vector3.One);

    /// <summary>Unlike equality, it tells zero from minus zero, as the state hash does.</summary>
    public bool HasBitsOf(in RigidPose other) => MemoryMarshal.AsBytes(new ReadOnlySpan<RigidPose>(in this))
        .SequenceEqual(MemoryMarshal.AsBytes(new ReadOnlySpan<RigidPose>(in other)));

    /// <summary>Whether no more than rounding can lie between the two.</summary>
    public bool IsNear(in RigidPose other) => Vector3.Distance(Position, other.Position) <= 0.01f + (1e-6f * other.Position.Length())
        && Math.Abs(Quaternion.Dot(Rotation, other.Rotation)) > 0.9999f;
}
