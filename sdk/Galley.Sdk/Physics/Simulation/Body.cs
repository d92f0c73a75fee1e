using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>One rigid body, and the colliders that it is made of. Jitter's position is its centre of mass.</summary>
internal sealed class Body
{
    public const float UsualFriction = 0.5f;
    public const double LeastMass = 0.001, MostMass = 1e9;

    private const float FarthestOut = 1e6f;
    private const float FastestSpeed = 1e4f;

    private readonly BodySet _set;
    private BodyShapes _shapes = BodyShapes.None;
    private (Vector3 Velocity, Vector3 Spin)? _launch;
    private bool _isWatched;

    public Body(BodySet set, ColliderLink owner)
    {
        _set = set;
        Owner = owner;
        Driven = owner.Collider;
        _launch = (owner.Collider.Velocity, Vector3.DegreesToRadians(owner.Collider.AngularVelocity));
        Rigid = set.Solver.CreateRigidBody();
        Rigid.Tag = this;
        Drive = new(this);
    }

    public RigidBody Rigid { get; }

    public KinematicDrive Drive { get; }

    public ColliderLink Owner { get; }

    public List<ColliderLink> Parts { get; } = new(1);

    /// <summary>What the simulation moves: the owner, or the root of an actor that it carries.</summary>
    public SceneComponent Driven { get; private set; }

    /// <summary>Counts the times that its shapes were made, each of which can shift its centre.</summary>
    public int Version { get; private set; }

    public bool IsDynamic { get; private set; }

    public bool IsStatic => Rigid.MotionType == MotionType.Static;

    public bool IsAwake => Rigid.IsActive;

    public bool IsRemoved { get; private set; }

    public bool IsStale { get; set; }

    public bool IsListed { get; set; }

    public float Height => Rigid.Data.Position.Y;

    public float Thickness => _shapes.Thickness;

    public (Vector3 Position, Quaternion Rotation) PoseBeforeStep { get; private set; }

    public Vector3 VelocityBeforeStep { get; private set; }

    public Vector3 Velocity { get => Rigid.Velocity; set => Rigid.Velocity = value.ClampLength(FastestSpeed); }

    /// <summary>Radians a second.</summary>
    public Vector3 Spin { get => Rigid.AngularVelocity; set => Rigid.AngularVelocity = value.ClampLength(FastestSpeed); }

    public static bool IsUsable(in Transform place) =>
        place.Position.Length() < FarthestOut && place.Rotation.LengthSquared() is > 1e-6f and < 1e6f && place.Scale.Length() < FarthestOut;

    public ColliderLink PartOf(ulong shapeId) => _shapes.PartOf(shapeId) ?? Owner;

    public bool Holds(ulong shapeId) => _shapes.Holds(shapeId);

    public Transform OffsetOf(ColliderLink part) => part == Owner
        ? Transform.Identity with { Scale = part.Collider.Scale }
        : part.Collider.WorldTransform.RelativeTo(Owner.Collider.WorldTransform with { Scale = Vector3.One });

    public void Push(Vector3 impulse, Vector3? point)
    {
        Velocity += impulse / Rigid.Mass;
        if (point is { } at) Twist(Vector3.Cross(at - (Vector3)Rigid.Position, impulse));
    }

    public void Twist(Vector3 impulse) => Spin += (Vector3)JVector.Transform(impulse, Rigid.Data.InverseInertiaWorld);

    public void SetAwake(bool awake)
    {
        if (!awake) (Velocity, Spin) = (Vector3.Zero, Vector3.Zero);
        Rigid.SetActivationState(awake);
    }

    public void ClearShapes()
    {
        if (Rigid.Shapes.Count > 0) Rigid.ClearShapes(MassInertiaUpdateMode.Preserve);
    }

    public void Rebuild(bool dynamic, SceneComponent driven)
    {
        var moves = Owner.Actor is Pawn || (Version > 0 && !IsStatic);
        // Jitter's locks bind kinematic bodies too, which could then not carry things round.
        if (IsDynamic && !dynamic) (Velocity, Spin, Rigid.AllowedMotion) = (Vector3.Zero, Vector3.Zero, MotionAxes.All);
        IsDynamic = dynamic;
        Driven = driven;
        IsStale = false;
        Rigid.MotionType = dynamic ? MotionType.Dynamic : moves ? MotionType.Kinematic : MotionType.Static;
        _shapes = new(Parts, dynamic);
        if (IsUsable(Owner.Collider.WorldTransform)) Place();
        _shapes.AddTo(Rigid);
        Tune();
        if (dynamic && _launch is { } launch) ((Velocity, Spin), _launch) = (launch, null);
        Version++;
    }

    public void Tune()
    {
        var owner = Owner.Collider;
        Rigid.Friction = Within(owner.Friction, 0, 1000);
        Rigid.Restitution = Within(owner.Restitution, 0, 1);
        if (Parts.Exists(static part => (part.Interest & Interest.Hits) != 0 || part.Collider.Friction != UsualFriction)) Watch();
        ContactWatch.UpdateFriction(Rigid);
        if (!IsDynamic) return;
        var mass = Within(owner.Mass, (float)LeastMass, (float)MostMass);
        Rigid.SetMassInertia(JSymmetricMatrix.Multiply(_shapes.InverseUnitInertia, 1 / mass), 1 / mass, setAsInverse: true);
        Rigid.AffectedByGravity = owner.UseGravity;
        Rigid.AllowedMotion = owner.LockRotation ? MotionAxes.Linear : MotionAxes.All;
        Rigid.DeactivationTime = owner.CanSleep ? TimeSpan.FromSeconds(1) : TimeSpan.FromDays(1000);
        TuneToStep();
        Rigid.SetActivationState(true);
    }

    /// <summary>Catches up with a part that game code has moved. False means that its shapes no longer fit.</summary>
    public bool Follow(ColliderLink part)
    {
        if (IsStale || !IsUsable(part.Collider.WorldTransform)) return false;
        var (now, then) = (OffsetOf(part), part.Offset);
        if (part.Shape.Kind == ShapeKind.None || !IsSameScale(now, then)) return false;
        if (part != Owner) return IsSamePlace(now, then);

        var centre = CentreOfOwner();
        if (centre == ((Vector3)Rigid.Position, (Quaternion)Rigid.Orientation)) Drive.Target = centre;
        else if (IsDynamic) Place();
        else Drive.MoveTo(centre, _set.Solver.DynamicTree);
        return true;
    }

    /// <summary>Puts it where its owner is, pushing nothing on the way.</summary>
    public void Place()
    {
        var centre = CentreOfOwner();
        Drive.StandAt(centre);
        Rigid.Data.Orientation = centre.Rotation;
        Rigid.Position = centre.Position;
    }

    public void BeforeStep(bool retune)
    {
        if (retune) TuneToStep();
        VelocityBeforeStep = Rigid.Data.Velocity;
        // Continuous detection is dear, so only a body that could skip its own thickness pays for it.
        var reach = _shapes.Thickness / _set.Stepper.StepTime;
        Rigid.EnableCcd = VelocityBeforeStep.LengthSquared() > reach * reach;
        if (Rigid.EnableCcd) Watch();
    }

    public void RememberPose() => PoseBeforeStep = (Rigid.Data.Position, Rigid.Data.Orientation);

    public void WriteBack()
    {
        Quaternion rotation = Rigid.Data.Orientation;
        var position = (Vector3)Rigid.Data.Position - Vector3.Transform(_shapes.Centre, rotation);
        if (Driven != Owner.Collider)
        {
            var within = Transform.Identity;
            for (SceneComponent? part = Owner.Collider; part is not null && part != Driven; part = part.Parent)
                within = within.Under(part.LocalTransform);
            rotation *= Quaternion.Conjugate(within.Rotation);
            position -= Vector3.Transform(within.Position * Driven.Scale, rotation);
        }
        Driven.WorldTransform = new(position, rotation, Driven.Scale);
    }

    public void Remove()
    {
        IsRemoved = true;
        IsDynamic = false;
        _set.Solver.Remove(Rigid);
    }

    // These two allow for the rounding of a trip through world space.
    private static bool IsSameScale(in Transform now, in Transform then) =>
        Vector3.Distance(now.Scale, then.Scale) <= 1e-5f * then.Scale.Length();

    private static bool IsSamePlace(in Transform now, in Transform then) =>
        Vector3.Distance(now.Position, then.Position) < 1e-3f && Math.Abs(Quaternion.Dot(now.Rotation, then.Rotation)) > 0.999999f;

    private static float Within(float value, float least, float most) => float.MinNumber(float.MaxNumber(value, least), most);

    private (Vector3 Position, Quaternion Rotation) CentreOfOwner()
    {
        var place = Owner.Collider.WorldTransform;
        var rotation = Quaternion.Normalize(place.Rotation);
        return (place.Position + Vector3.Transform(_shapes.Centre, rotation), rotation);
    }

    private void Watch()
    {
        if (!_isWatched) _set.Contacts.Watch(Rigid);
        _isWatched = true;
    }

    private void TuneToStep()
    {
        // Jitter works out a step's gravity at the end of the one before.
        Rigid.Data.DeltaVelocity = Owner.Collider.UseGravity ? _set.Solver.Gravity * _set.Stepper.StepTime : JVector.Zero;
        Rigid.Damping = (PerStep(Owner.Collider.LinearDamping), PerStep(Owner.Collider.AngularDamping));

        float PerStep(float rate) => 1 - (1 / (1 + (Within(rate, 0, 1e9f) * _set.Stepper.StepTime)));
    }
}
