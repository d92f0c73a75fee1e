namespace Galley;

/// <summary>Lets a body turn about one axis, as a door or a wheel does.</summary>
public class HingeJoint : Joint
{
    /// <summary>What it turns about, in this component's space.</summary>
    [Property] public Vector3 Axis { get; set => Change(ref field, value); } = Vector3.UnitY;

    /// <summary>How far it can turn each way from where it starts, in degrees anticlockwise. By default, without end.</summary>
    [Property(Min = -180, Max = 180)] public FloatRange? Limits { get; set => Change(ref field, value); }

    /// <summary>Degrees a second, anticlockwise, that its motor aims for.</summary>
    [Property] public float MotorSpeed { get; set => Change(ref field, value); }

    /// <summary>The most newton metres that its motor gives. Zero lets it swing freely.</summary>
    [Property(Min = 0)] public float MotorTorque { get; set => Change(ref field, value); }

    internal override bool IsDriving => HasMotor && MotorSpeed != 0;

    private bool HasMotor => MotorTorque > 0 && float.IsFinite(MotorSpeed);

    internal override void Constrain(JointRows rows)
    {
        var axis = PortableMath.Direction(Axis, Vector3.UnitY);
        var inWorld = Vector3.Transform(axis, rows.AnchorRotation);
        rows.Pin();
        rows.Align(axis);
        var travel = rows.LimitTwist(axis, inWorld, Limits);
        if (HasMotor) rows.Drive(rows.Turn(inWorld), float.DegreesToRadians(MotorSpeed), MotorTorque, travel);
    }
}
