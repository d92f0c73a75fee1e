namespace Galley;

/// <summary>Pulls and pushes a body towards a set distance from another point. One end is at this component's position.</summary>
public class SpringJoint : Joint
{
    // Metres. A spring this short has no direction of its own.
    private const float NoLength = 1e-4f;

    // More would overflow, and this much is rigid for any mass.
    private const float Strongest = 1e18f;

    /// <summary>Newtons for each metre that it is stretched or squeezed.</summary>
    [Property(Min = 0)] public float Stiffness { get; set => Change(ref field, value); } = 100;

    /// <summary>Newtons for each metre a second at which its length changes. More stops it bouncing sooner.</summary>
    [Property(Min = 0)] public float Damping { get; set => Change(ref field, value); } = 1;

    /// <summary>Its length at rest, in metres. By default, the distance between its ends when it starts.</summary>
    [Property(Min = 0)] public float? Length { get; set => Change(ref field, value); }

    /// <summary>
    /// Its other end, in the space of <c>connectedTo</c>, or else of the world. By default, that collider's position, or else where
    /// this component starts.
    /// </summary>
    [Property] public Vector3? ConnectedAnchor { get; set => Change(ref field, value); }

    internal float StartLength { get; set; }

    internal override void Constrain(JointRows rows)
    {
        var (stiffness, damping) = (Usable(Stiffness), Usable(Damping));
        if (stiffness + damping < 1e-12f) return;
        var length = Length is { } given && float.IsFinite(given) ? given : StartLength;
        var apart = rows.Separation;
        if (length > NoLength)
        {
            rows.Spring(rows.Pull(PortableMath.Direction(apart, Vector3.UnitY)), apart.Length() - length, stiffness, damping);
            return;
        }
        rows.Spring(rows.Pull(Vector3.UnitX), apart.X, stiffness, damping);
        rows.Spring(rows.Pull(Vector3.UnitY), apart.Y, stiffness, damping);
        rows.Spring(rows.Pull(Vector3.UnitZ), apart.Z, stiffness, damping);
    }

    private static float Usable(float value) => Math.Min(float.MaxNumber(value, 0), Strongest);
}
