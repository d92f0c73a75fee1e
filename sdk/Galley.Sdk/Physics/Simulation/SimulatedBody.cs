using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Galley;

/// <summary>A body that forces move, and the colliders that it is made of. Jitter's position is its centre of mass.</summary>
internal sealed class SimulatedBody : Body
{
    private BodyShapes _shapes = BodyShapes.None;
    private (Vector3 Velocity, Vector3 Spin)? _launch;
    private Stillness _stillness;
    private FlatFloor _floor;

    public SimulatedBody(ColliderLink owner)
        : base(owner)
    {
        Driven = owner.Collider;
        var (velocity, degrees) = owner.Collider.Launch;
        var tickTime = Set.Stepper.TickTime;
        // What game code was carrying goes on as it was going, unless it was given a velocity of its own.
        _launch = (velocity != default ? velocity : owner.Move / tickTime,
            degrees != default ? Vector3.DegreesToRadians(degrees) : owner.Turn / tickTime);
    }

    /// <summary>Each with its position and rotation from the owner's, when its shape was made.</summary>
    public List<(ColliderLink Link, Transform Offset)> Parts { get; } = new(1);

    /// <summary>What the simulation moves: the owner, or the root of an actor that it carries.</summary>
    public SceneComponent Driven { get; private set; }

    public bool IsStale { get; set; }

    /// <summary>Whether the solver has moved it in this tick.</summary>
    public bool HasMoved { get; private set; }

    /// <summary>Its own kilograms, without whoever stands on it.</summary>
    public float Mass { get; private set; } = 1;

    public float Thickness => _shapes.Thickness;

    public (Vector3 Position, Quaternion Rotation) PoseBeforeStep { get; private set; }

    public Vector3 VelocityBeforeStep { get; private set; }

    public ref FlatFloor Floor => ref _floor;

    public ref Stillness Stillness => ref _stillness;

    /// <summary>Of its mass. Setting it wakes it, and moves none of its parts.</summary>
    public RigidPose Centre
    {
        get => new(Rigid.Data.Position, Rigid.Data.Orientation);
        set
        {
            Rigid.Data.Orientation = value.Rotation;
            Rigid.Position = value.Position;
        }
    }

    public override bool AwaitsShapes => IsStale || Parts.Exists(static part => part.Link.AwaitsShape);

    /// <summary>The faces of meshes that it touches, if anyone listens.</summary>
    public FaceMemory? Faces { get; set; }

    public override ColliderLink PartOf(ulong shapeId, ulong otherId) => _shapes.PartOf(shapeId) ?? _shapes.PartOf(otherId) ?? Owner;

    public Transform OffsetOf(ColliderLink part) => part == Owner
        ? Transform.Identity with { Scale = part.Collider.Scale }
        : part.Collider.WorldTransform.RelativeTo(Owner.Collider.WorldTransform with { Scale = Vector3.One });

    public int IndexOf(ColliderLink part)
    {
        var index = 0;
        while (Parts[index].Link != part) index++;
        return index;
    }

    public void Push(Vector3 impulse, Vector3? point)
    {
        Velocity += impulse / Rigid.Mass;
        if (point is { } at) Twist(Vector3.Cross(at - (Vector3)Rigid.Position, impulse));
    }

    public void Twist(Vector3 impulse) => Spin += (Vector3)JVector.Transform(impulse, Rigid.Data.InverseInertiaWorld);

    public void Rebuild(SceneComponent driven)
    {
        Driven = driven;
        IsStale = false;
        _shapes = new(Parts);
        if (IsUsable(Owner.Collider.WorldTransform)) Place();
        _shapes.AddTo(Rigid);
        Tune();
        if (_launch is { } launch) ((Velocity, Spin), _launch) = (launch, null);
        Version++;
    }

    public override void Tune()
    {
        base.Tune();
        var owner = Owner.Collider;
        Mass = Within(owner.Mass, (float)LeastMass, (float)MostMass);
        SetLoad(0, JSymmetricMatrix.Zero);
        Rigid.AffectedByGravity = owner.UseGravity;
        Rigid.AllowedMotion = owner.LockRotation ? MotionAxes.Linear : MotionAxes.All;
        Rigid.DeactivationTime = owner.CanSleep ? TimeSpan.FromSeconds(1) : TimeSpan.FromDays(1000);
        TuneToStep();
        Rigid.SetActivationState(true);
    }

    /// <summary>Gives it its own mass and inertia, and those of a load, whose inertia is in the body's space.</summary>
    public void SetLoad(float mass, in JSymmetricMatrix inertia)
    {
        // The load is spread through the body as well as placed on it. As a point alone, it would leave one axis far too easy to turn.
        var whole = Mass + mass;
        var inverse = mass == 0 ? _shapes.InverseUnitInertia : BodyShapes.Invert(_shapes.UnitInertia + (inertia * (1 / whole)));
        Rigid.SetMassInertia(inverse * (1 / whole), 1 / whole, setAsInverse: true);
    }

    /// <summary>Catches up with a part that game code has moved. False means that its shapes no longer fit.</summary>
    public bool Follow(ColliderLink part)
    {
        if (IsStale || !IsUsable(part.Collider.WorldTransform)) return false;
        var (now, then) = (OffsetOf(part), Parts[IndexOf(part)].Offset);
        if (part.Shape.Kind == ShapeKind.None || !BodySet.IsSameScale(now.Scale, then.Scale)) return false;
        if (part != Owner) return IsSamePlace(now, then);
        if (CentreOfOwner() == ((Vector3)Rigid.Position, (Quaternion)Rigid.Orientation)) return true;
        Place();
        PlaceParts(teleports: true);
        return true;
    }

    public void TuneToStep()
    {
        var (owner, stepTime) = (Owner.Collider, Set.Stepper.StepTime);
        Rigid.Damping = (PerStep(owner.LinearDamping), PerStep(owner.AngularDamping));
        // Jitter works out a step's gravity at the end of the one before.
        Rigid.Data.DeltaVelocity = owner.UseGravity ? Set.Solver.Gravity * stepTime : JVector.Zero;

        float PerStep(float rate) => 1 - (1 / (1 + (Within(rate, 0, 1e9f) * stepTime)));
    }

    public void BeforeTick(bool retune)
    {
        if (retune) TuneToStep();
        HasMoved = false;
    }

    public void BeforeStep()
    {
        ref var data = ref Rigid.Data;
        PoseBeforeStep = (data.Position, data.Orientation);
        VelocityBeforeStep = data.Velocity;
        var move = VelocityBeforeStep * Set.Stepper.StepTime;
        // Continuous detection is dear, so only a body that could skip its own thickness pays for it.
        var isFast = move.LengthSquared() > Thickness * Thickness;
        Rigid.EnableCcd = isFast;
        if (!isFast) return;
        Watch();
        // It looks ahead, so the solver must already have what lies there.
        foreach (var (part, _) in Parts)
        {
            var turn = Math.Min(1, Spin.Length() * Set.Stepper.StepTime) * part.Bounds.HalfSize.Length();
            Set.Index.Follow(part, PathOf(part).Swept(move).Grown(turn), move);
        }
    }

    public void AfterStep()
    {
        ref var data = ref Rigid.Data;
        if (PoseBeforeStep != ((Vector3)data.Position, (Quaternion)data.Orientation))
        {
            HasMoved = true;
            PlaceParts(teleports: false);
        }
        if (!IsAwake) data.Velocity = data.AngularVelocity = JVector.Zero;
        else if (Owner.Collider.CanSleep && !_stillness.Holds(Rigid)) Rigid.SetActivationState(true);
        if (IsAwake) Faces?.Age();
    }

    public void WriteBack()
    {
        var (position, rotation) = PlaceOfOwner();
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

    protected override bool NeedsWatching() => Parts.Exists(static part => NeedsWatching(part.Link));

    // It allows for the rounding of a trip through world space.
    private static bool IsSamePlace(in Transform now, in Transform then) =>
        Vector3.Distance(now.Position, then.Position) < 1e-3f && Math.Abs(Quaternion.Dot(now.Rotation, then.Rotation)) > 0.999999f;

    // A room holds the whole of a tick's path, so that the triggers on it are found.
    private static Aabb PathOf(ColliderLink part) => part.IsMoving ? part.Bounds.Swept(-part.Move) : part.Bounds;

    private void Place()
    {
        var (position, rotation) = CentreOfOwner();
        Centre = new(position, rotation);
    }

    private void PlaceParts(bool teleports)
    {
        var (position, rotation) = PlaceOfOwner();
        // Nothing collides out there, and NaN must stay out of the index.
        if (!IsUsable(new(position, rotation, Vector3.One))) return;
        var move = Velocity * Set.Stepper.StepTime;
        foreach (var (part, offset) in Parts)
        {
            if (part == Owner) part.MoveTo(position, rotation, teleports);
            else part.MoveTo(position + Vector3.Transform(offset.Position, rotation), rotation * offset.Rotation, teleports);
            Set.Index.Follow(part, PathOf(part).Grown(StandIns.Reach), move);
        }
    }

    private (Vector3 Position, Quaternion Rotation) PlaceOfOwner()
    {
        Quaternion rotation = Rigid.Data.Orientation;
        return ((Vector3)Rigid.Data.Position - Vector3.Transform(_shapes.Centre, rotation), rotation);
    }

    private (Vector3 Position, Quaternion Rotation) CentreOfOwner()
    {
        var place = Owner.Collider.WorldTransform;
        var rotation = Quaternion.Normalize(place.Rotation);
        return (place.Position + Vector3.Transform(_shapes.Centre, rotation), rotation);
    }
}
