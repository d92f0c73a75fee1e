using Jitter2.Dynamics.Constraints;

namespace Galley;

/// <summary>The limits and motor of a <see cref="HingeJoint"/>, as Jitter's constraints.</summary>
internal sealed class Hinge
{
    private const float HalfTurn = 180;

    private readonly HingeJoint _joint;
    private readonly HingeAngle _angle;
    private readonly AngularMotor _motor;
    private readonly FloatRange _limits;

    /// <param name="joint">Its settings.</param>
    /// <param name="angle">A new constraint from the anchor to the held body.</param>
    /// <param name="motor">Another.</param>
    /// <param name="rest">The held body's rotation from the anchor's, at which the angle is zero.</param>
    public Hinge(HingeJoint joint, HingeAngle angle, AngularMotor motor, Quaternion rest)
    {
        (_joint, _angle, _motor) = (joint, angle, motor);
        _limits = WithinHalfTurn(joint.Limits ?? new(-HalfTurn, HalfTurn));
        var axis = Vector3.Transform(PortableMath.Direction(joint.Axis, Vector3.UnitY), joint.Rotation);
        motor.Initialize(axis);

        // Jitter counts the angle from how the bodies stand as it is initialised, so for that moment the swing so far is undone.
        ref var orientation = ref angle.Body2.Data.Orientation;
        Quaternion now = orientation;
        var turn = now * Quaternion.Conjugate((Quaternion)angle.Body1.Orientation * rest);
        orientation = Quaternion.Conjugate(PartAbout(axis, turn)) * now;
        angle.Initialize(axis, joint.Limits is null ? AngularLimit.Full : AngularLimit.FromDegree(_limits.Min, _limits.Max));
        orientation = now;
    }

    public void RunMotor(Body held)
    {
        if (!float.IsFinite(_joint.MotorSpeed + _joint.MotorTorque)) return;
        _motor.TargetVelocity = float.DegreesToRadians(SpeedWithinLimits(_joint.MotorSpeed, _joint.World.DeltaTime));
        _motor.MaximumTorque = Math.Max(0, _joint.MotorTorque);
        if (_joint is { MotorTorque: > 0, MotorSpeed: not 0 }) held.SetAwake(true);
    }

    // Jitter compares the sines of half angles, so a limit past half a turn would fold back. It throws on NaN.
    private static FloatRange WithinHalfTurn(FloatRange limits) => new(
        Math.Min(float.MaxNumber(limits.Min, -HalfTurn), HalfTurn), Math.Max(float.MinNumber(limits.Max, HalfTurn), -HalfTurn));

    private static Quaternion PartAbout(Vector3 axis, Quaternion turn) =>
        PortableMath.Rotation(new(axis * Vector3.Dot(new(turn.X, turn.Y, turn.Z), axis), turn.W));

    // Jitter's limits are soft, and a strong motor would push far into them.
    private float SpeedWithinLimits(float speed, float deltaTime)
    {
        if (_limits is { Min: -HalfTurn, Max: HalfTurn }) return speed;
        var angle = _angle.Angle.Degree;
        return Math.Clamp(speed, Math.Min(0, _limits.Min - angle) / deltaTime, Math.Max(0, _limits.Max - angle) / deltaTime);
    }
}
