namespace Galley;

/// <summary>Lets a body slide along one axis without turning, as a drawer, a lift or a piston does.</summary>
public class SliderJoint : Joint
{
    /// <summary>What it slides along, in this component's space.</summary>
    [Property] public Vector3 Axis { get; set => Change(ref field, value); } = Vector3.UnitY;

    /// <summary>How far it can slide each way from where it starts, in metres along the axis. By default, without end.</summary>
    [Property] public FloatRange? Limits { get; set => Change(ref field, value); }

    /// <summary>Metres a second, along the axis, that its motor aims for.</summary>
    [Property] public float MotorSpeed { get; set => Change(ref field, value); }

    /// <summary>The most newtons that its motor gives. Zero lets it slide freely.</summary>
    [Property(Min = 0)] public float MotorForce { get; set => Change(ref field, value); }

    internal override bool IsDriving => HasMotor && MotorSpeed != 0;

    private bool HasMotor => MotorForce > 0 && float.IsFinite(MotorSpeed);

    internal override void Constrain(JointRows rows)
    {
        var axis = PortableMath.Direction(Axis, Vector3.UnitY);
        var along = Vector3.Transform(axis, rows.AnchorRotation);
        var (side, front) = rows.Across(axis);
        JointRows.Lock(rows.Slide(side), Vector3.Dot(rows.Separation, side));
        JointRows.Lock(rows.Slide(front), Vector3.Dot(rows.Separation, front));
        rows.LockRotation();
        var travel = TravelFrom(Vector3.Dot(rows.Separation, along));
        if (float.IsFinite(travel.Min)) rows.Stop(rows.Slide(along), -travel.Min);
        if (float.IsFinite(travel.Max)) rows.Stop(rows.Slide(-along), travel.Max);
        if (HasMotor) rows.Drive(rows.Slide(along), MotorSpeed, MotorForce, travel);
    }

    // Code can set limits that are NaN or the wrong way round.
    private FloatRange TravelFrom(float position)
    {
        if (Limits is not { } limits) return JointRules.Endless;
        var min = float.IsFinite(limits.Min) ? limits.Min : float.NegativeInfinity;
        var max = float.IsFinite(limits.Max) ? Math.Max(min, limits.Max) : float.PositiveInfinity;
        return new(min - position, max - position);
    }
}
