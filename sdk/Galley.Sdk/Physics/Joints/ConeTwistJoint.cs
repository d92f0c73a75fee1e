namespace Galley;

/// <summary>Lets a body swing within a cone and twist within limits about one point, as a ragdoll's shoulder or hip does.</summary>
public class ConeTwistJoint : Joint
{
    // Degrees. A narrower cone is taken for none, as a body would rattle from side to side in it.
    private const float NarrowestCone = 0.5f;

    // One more than the cosine of the swing. Twist has no meaning when the axis is turned right round.
    private const float LeastAlignment = 0.02f;

    /// <summary>The middle of the cone, and what it twists about, in this component's space. Point it along the limb.</summary>
    [Property] public Vector3 Axis { get; set => Change(ref field, value); } = Vector3.UnitY;

    /// <summary>How far the axis can swing in any direction from where it starts, in degrees.</summary>
    [Property(Min = 0, Max = 180)] public float SwingLimit { get; set => Change(ref field, value); } = 45;

    /// <summary>How far it can twist each way from where it starts, in degrees anticlockwise.</summary>
    [Property(Min = -180, Max = 180)] public FloatRange TwistLimits { get; set => Change(ref field, value); } = new(-45, 45);

    internal override void Constrain(JointRows rows)
    {
        var axis = PortableMath.Direction(Axis, Vector3.UnitY);
        var (middle, limb) = (Vector3.Transform(axis, rows.AnchorRotation), Vector3.Transform(axis, rows.HeldRotation));
        var (swing, cosine) = (Vector3.Cross(middle, limb), Vector3.Dot(middle, limb));
        var angle = (float)Math.Atan2(swing.Length(), cosine);
        rows.Pin();
        if (SwingLimit < NarrowestCone) rows.Align(axis);
        else if (SwingLimit < 180) rows.Stop(rows.Turn(-PortableMath.Direction(swing)), float.DegreesToRadians(SwingLimit) - angle);
        if (1 + cosine > LeastAlignment) rows.LimitTwist(axis, (middle + limb) / (1 + cosine), TwistLimits);
    }
}
