using Jitter2.Dynamics;
using Jitter2.Dynamics.Constraints;

namespace Galley;

/// <summary>Gives each enabled joint its constraints, for as long as both of its bodies exist.</summary>
internal sealed class JointSet(BodySet bodies)
{
    private readonly List<Connection> _connections = [];

    public void Add(Joint joint)
    {
        if (_connections.Find(connection => connection.Joint == joint) is { } known) known.LetGo();
        else _connections.Add(new(joint, bodies));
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
        private Hinge? _hinge;

        // The held body's rotation from its anchor's when the joint took hold, which is where a hinge's limits count from.
        private Quaternion _rest;

        public Joint Joint { get; } = joint;

        public void Update()
        {
            var (held, other) = (BodyOf(Joint.Held), BodyOf(Joint.ConnectedTo));
            var hasAnchor = other is not null || Joint.ConnectedTo is null;
            if (!Joint.Has(Stages.Enabled) || held is null || held == other || !hasAnchor || !Body.IsUsable(Joint.WorldTransform))
            {
                LetGo();
                return;
            }
            var wanted = (held, other, Joint.Version + held.Version + (other?.Version ?? 0));
            if (wanted != _madeFor)
            {
                var anchor = other?.Rigid ?? bodies.Solver.NullBody;
                if ((held, other) != (_madeFor.Held, _madeFor.Other))
                    _rest = Quaternion.Conjugate(anchor.Orientation) * (Quaternion)held.Rigid.Orientation;
                LetGo();
                Make(anchor, held.Rigid);
                _madeFor = wanted;
            }
            _hinge?.RunMotor(held);
        }

        public void LetGo()
        {
            // Removing a body takes its constraints along.
            foreach (var constraint in _constraints)
                if (constraint.IsValid) bodies.Solver.Remove(constraint);
            _constraints.Clear();
            if (_apart is var (anchor, held)) bodies.Filter.CountJoint(anchor, held, -1);
            (_apart, _hinge, _madeFor) = (null, null, default);
        }

        private Body? BodyOf(Collider? collider) => collider?.Link is { } link ? bodies.StandIns.Require(link) : null;

        private void Make(RigidBody anchor, RigidBody held)
        {
            Create<BallSocket>().Initialize(Joint.Position);
            if (Joint is FixedJoint) Create<FixedAngle>().Initialize();
            if (Joint is HingeJoint hinge) _hinge = new(hinge, Create<HingeAngle>(), Create<AngularMotor>(), _rest);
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
    }
}
