using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;

namespace Galley;

/// <summary>One of the solver's bodies.</summary>
internal abstract class Body
{
    public const float UsualFriction = 0.5f;
    public const double LeastMass = 0.001, MostMass = 1e9;

    private const float FarthestOut = 1e6f;
    private const float FastestSpeed = 1e4f;

    private bool _isWatched;

    protected Body(ColliderLink owner)
    {
        Owner = owner;
        Rigid = owner.Bodies.Solver.CreateRigidBody();
        Rigid.Tag = this;
    }

    public RigidBody Rigid { get; }

    public ColliderLink Owner { get; }

    /// <summary>Counts the times that its shapes were made, each of which can shift its centre.</summary>
    public int Version { get; protected set; }

    public bool IsDynamic => this is SimulatedBody && !IsRemoved;

    public bool IsAwake => Rigid.IsActive;

    public bool IsRemoved { get; private set; }

    /// <summary>Whether the next flush will replace its shapes.</summary>
    public virtual bool AwaitsShapes => Owner.AwaitsShape;

    public Vector3 Velocity { get => Rigid.Velocity; set => Rigid.Velocity = value.ClampLength(FastestSpeed); }

    /// <summary>Radians a second.</summary>
    public Vector3 Spin { get => Rigid.AngularVelocity; set => Rigid.AngularVelocity = value.ClampLength(FastestSpeed); }

    protected BodySet Set => Owner.Bodies;

    public static Body Of(RigidBody rigid) => (Body)rigid.Tag!;

    public static bool IsUsable(in Transform place) => place.Position.LengthSquared() < FarthestOut * FarthestOut
        && place.Rotation.LengthSquared() is > 1e-6f and < 1e6f && place.Scale.LengthSquared() < FarthestOut * FarthestOut;

    /// <summary>The collider that has either of two shapes, one of which is this body's.</summary>
    public virtual ColliderLink PartOf(ulong shapeId, ulong otherId) => Owner;

    /// <summary>What a save calls one of its shapes.</summary>
    public virtual int NumberOf(ulong shapeId)
    {
        var number = 0;
        while (Rigid.Shapes[number].ShapeId != shapeId) number++;
        return number;
    }

    /// <summary>The shape that a save means by a number, if there is one.</summary>
    public virtual RigidBodyShape? ShapeAt(int number) => number >= 0 && number < Rigid.Shapes.Count ? Rigid.Shapes[number] : null;

    public void SetAwake(bool awake)
    {
        if (!awake) (Velocity, Spin) = (Vector3.Zero, Vector3.Zero);
        Rigid.SetActivationState(awake);
    }

    public void ClearShapes()
    {
        if (Rigid.Shapes.Count > 0) Rigid.ClearShapes(MassInertiaUpdateMode.Preserve);
    }

    /// <summary>Takes up its colliders' settings.</summary>
    public virtual void Tune()
    {
        Rigid.Friction = Within(Owner.Collider.Friction, 0, 1000);
        Rigid.Restitution = Within(Owner.Collider.Restitution, 0, 1);
        if (NeedsWatching()) Watch();
        ContactWatch.UpdateFriction(Rigid);
    }

    public void Remove()
    {
        IsRemoved = true;
        Set.Solver.Remove(Rigid);
    }

    protected static float Within(float value, float least, float most) => float.MinNumber(float.MaxNumber(value, least), most);

    protected static bool NeedsWatching(ColliderLink part) =>
        (part.Interest & Interest.Hits) != 0 || part.Collider.Friction != UsualFriction;

    protected abstract bool NeedsWatching();

    protected void Watch()
    {
        if (!_isWatched) Set.Contacts.Watch(Rigid);
        _isWatched = true;
    }
}
