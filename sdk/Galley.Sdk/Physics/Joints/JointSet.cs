using Jitter2.Dynamics;
using Jitter2.Dynamics.Constraints;

namespace Galley;

/// <summary>Gives each enabled joint its constraints, for as long as both of its bodies exist.</summary>
internal sealed class JointSet(BodySet bodies)
{
    private readonly List<Connection> _connections = [];

    public void Add(Joint joint)
    {
        if (!_connections.Exists(connection => connection.Joint == joint)) _connections.Add(new(joint, bodies));
    }

    public void Connect()
    {
        foreach (var connection in _connections) connection.Update();
        _connections.RemoveAll(static connection => !connection.Joint.Has(Stages.Enabled));
    }

    private sealed class Connection(Joint joint, BodySet bodies)
    {
        private readonly List<Constraint> _constraints = [];
        private (Body? Held, Body? Other, int Versions) _madeFor;
        private (RigidBody, RigidBody)? _apart;
        private AngularMotor? _motor;

        public Joint Joint { get; } = joint;

        public void Update()
        {
            var (held, other) = (Joint.Held?.Link?.Body, Joint.ConnectedTo?.Link?.Body);
            var holds = Joint.Has(Stages.Enabled) && held is not null && held != other && (other is not null || Joint.ConnectedTo is null)
                && Body.IsUsable(Joint.WorldTransform);
            var wanted = holds ? (held, other, Joint.Version + held!.Version + (other?.Version ?? 0)) : default;
            if (wanted != _madeFor)
            {
                Break();
                if (holds) Make(other?.Rigid ?? bodies.Solver.NullBody, held!.Rigid);
                _madeFor = wanted;
            }
            if (_motor is null || Joint is not HingeJoint hinge || !float.IsFinite(hinge.MotorSpeed + hinge.MotorTorque)) return;
            _motor.TargetVelocity = float.DegreesToRadians(hinge.MotorSpeed);
            _motor.MaximumTorque = Math.Max(0, hinge.MotorTorque);
            if (hinge is { MotorTorque: > 0, MotorSpeed: not 0 }) held!.SetAwake(true);
        }

        // Jitter compares the sines of half angles, so a limit past half a turn would fold back. It throws on NaN.
        private static AngularLimit LimitOf(FloatRange? limits) => limits is { } range
            ? AngularLimit.FromDegree(Math.Min(float.MaxNumber(range.Min, -180), 180), Math.Max(float.MinNumber(range.Max, 180), -180))
            : AngularLimit.Full;

        private void Make(RigidBody anchor, RigidBody held)
        {
            Create<BallSocket>().Initialize(Joint.Position);
            if (Joint is FixedJoint) Create<FixedAngle>().Initialize();
            if (Joint is HingeJoint hinge)
            {
                var axis = Vector3.Transform(
                    hinge.Axis.Normalized() is var unit && unit != default ? unit : Vector3.UnitY, hinge.Rotation);
                Create<HingeAngle>().Initialize(axis, LimitOf(hinge.Limits));
                (_motor = Create<AngularMotor>()).Initialize(axis);
            }
            if (Joint.CollideConnected) return;
            _apart = (anchor, held);
            bodies.Filter.CountJoint(anchor, held, 1);

            T Create<T>() where T : Constraint, new()
            {
                var constraint = bodies.Solver.CreateConstraint<T>(anchor, held);
                _constraints.Add(constraint);
                return constraint;
            }
        }

        private void Break()
        {
            // Removing a body takes its constraints along.
            foreach (var constraint in _constraints)
                if (constraint.IsValid) bodies.Solver.Remove(constraint);
            _constraints.Clear();
            if (_apart is var (anchor, held)) bodies.Filter.CountJoint(anchor, held, -1);
            (_apart, _motor) = (null, null);
        }
    }
}
