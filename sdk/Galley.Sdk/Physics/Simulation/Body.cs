using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>One rigid body, and the colliders that it is made of. Jitter's position is its centre of mass.</summary>
internal sealed class Body
{
    public const float UsualFriction = 0.5f;

    private const float FarthestOut = 1e6f;
    private const float FastestSpeed = 1e4f;

    // A collider that jumps further than this in a tick was put there, and flings nothing aside.
    private const float LongestDrive = 2;

    private readonly BodySet _set;
    private BodyShapes _shapes = BodyShapes.None;
    private (Vector3 Position, Quaternion Rotation) _from;
    private (Vector3 Position, Quaternion Rotation) _to;
    private (Vector3 Velocity, Vector3 Spin)? _launch;
    private bool _isDriven;
    private bool _isWatched;

    public Body(BodySet set, ColliderLink owner)
    {
        _set = set;
        Owner = owner;
        Driven = owner.Collider;
        _launch = (owner.Collider.Velocity, Vector3.DegreesToRadians(owner.Collider.AngularVelocity));
        BornAt = owner.Collider.World.TickCount;
        Rigid = set.Solver.CreateRigidBody();
        Rigid.Tag = this;
    }

    public RigidBody Rigid { get; }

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

    /// <summary>Set when its move in this tick is a teleport.</summary>
    public bool IsPlaced { get; set; }

    public float Height => Rigid.Data.Position.Y;

    public float Thickness => _shapes.Thickness;

    public (Vector3 Position, Quaternion Rotation) PoseBeforeStep { get; private set; }

    public Vector3 VelocityBeforeStep { get; private set; }

    public Vector3 Velocity { get => Rigid.Velocity; set => Rigid.Velocity = value.ClampLength(FastestSpeed); }

    /// <summary>Radians a second.</summary>
    public Vector3 Spin { get => Rigid.AngularVelocity; set => Rigid.AngularVelocity = value.ClampLength(FastestSpeed); }

    private long BornAt { get; }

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
        if (!IsDynamic) return;
        var mass = Within(owner.Mass, 0.001f, 1e9f);
        Rigid.SetMassInertia(JSymmetricMatrix.Multiply(_shapes.InverseUnitInertia, 1 / mass), 1 / mass, setAsInverse: true);
        Rigid.AffectedByGravity = owner.UseGravity;
        Rigid.AllowedMotion = owner.LockRotation ? MotionAxes.Linear : MotionAxes.All;
        Rigid.DeactivationTime = owner.CanSleep ? TimeSpan.FromSeconds(1) : TimeSpan.FromDays(1000);
        // Jitter works out a step's gravity at the end of the one before.
        Rigid.Data.DeltaVelocity = owner.UseGravity ? _set.Solver.Gravity * _set.StepTime : JVector.Zero;
        TuneDamping();
        Rigid.SetActivationState(true);
    }

    /// <summary>Catches up with a part that game code has moved. False means that its shapes no longer fit.</summary>
    public bool Follow(ColliderLink part)
    {
        if (IsStale || !IsUsable(part.Collider.WorldTransform)) return false;
        var (now, then) = (OffsetOf(part), part.Offset);
        if (part.Shape.Kind == ShapeKind.None || Vector3.Distance(now.Scale, then.Scale) > 1e-5f * then.Scale.Length()) return false;
        if (part != Owner) return Vector3.Distance(now.Position, then.Position) < 1e-3f
            && Math.Abs(Quaternion.Dot(now.Rotation, then.Rotation)) > 0.999999f;

        _to = CentreOfOwner();
        if (_to.Position == (Vector3)Rigid.Position && _to.Rotation == (Quaternion)Rigid.Orientation) return true;
        if (IsDynamic)
        {
            Place();
            return true;
        }
        // Queries see the new place at once. Writing past Jitter's setters keeps the contacts of whatever rides on it.
        Rigid.MotionType = MotionType.Kinematic;
        (Rigid.Data.Position, Rigid.Data.Orientation) = (_to.Position, _to.Rotation);
        foreach (var shape in Rigid.Shapes) _set.Solver.DynamicTree.Update(shape);
        return true;
    }

    /// <summary>Whether it has only now begun to be moved by game code.</summary>
    public bool TryStartMoving() => !IsDynamic && !IsStatic && !_isDriven && (_isDriven = true);

    /// <summary>Goes back to where the last step left it, with the velocity that brings it here, so that it carries and pushes.</summary>
    public void StartDrive(float deltaTime)
    {
        if (IsRemoved || IsDynamic) return;
        if (IsPlaced || BornAt == Owner.Collider.World.TickCount || Vector3.Distance(_from.Position, _to.Position) > LongestDrive) Place();
        var turn = _to.Rotation * Quaternion.Conjugate(_from.Rotation);
        var axis = new Vector3(turn.X, turn.Y, turn.Z) * (turn.W < 0 ? -1 : 1);
        (Rigid.Data.Position, Rigid.Data.Orientation) = (_from.Position, _from.Rotation);
        Velocity = (_to.Position - _from.Position) / deltaTime;
        Spin = _to.Rotation == _from.Rotation ? Vector3.Zero : axis * (2 / deltaTime);
    }

    /// <summary>Whether it moved, and so must be stopped in the next step unless it moves again.</summary>
    public bool FinishDrive()
    {
        if (IsRemoved || IsDynamic) return _isDriven = false;
        (Rigid.Data.Position, Rigid.Data.Orientation) = (_to.Position, _to.Rotation);
        _isDriven = _from != _to;
        _from = _to;
        IsPlaced = false;
        return _isDriven;
    }

    public void BeforeStep(bool retune)
    {
        if (retune) TuneDamping();
        VelocityBeforeStep = Rigid.Data.Velocity;
        // Continuous detection is dear, so only a body that could skip its own thickness pays for it.
        var reach = _shapes.Thickness / _set.StepTime;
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

    private static float Within(float value, float least, float most) => float.MinNumber(float.MaxNumber(value, least), most);

    private (Vector3, Quaternion) CentreOfOwner()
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

    private void Place()
    {
        _from = _to = CentreOfOwner();
        Rigid.Data.Orientation = _to.Rotation;
        Rigid.Position = _to.Position;
    }

    private void TuneDamping()
    {
        Rigid.Damping = (PerStep(Owner.Collider.LinearDamping), PerStep(Owner.Collider.AngularDamping));

        float PerStep(float rate) => 1 - (1 / (1 + (Within(rate, 0, 1e9f) * _set.StepTime)));
    }
}
