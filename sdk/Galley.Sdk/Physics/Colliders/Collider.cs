using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>
/// A solid or a trigger. It stands still, follows game code, or is simulated; one under a simulated collider is part of its body.
/// </summary>
[BeginsQuietly]
public abstract class Collider : SceneComponent
{
    private Vector3 _velocity;
    private Vector3 _angularVelocity;

    private protected Collider() => WatchMoves();

    /// <summary>Raised when it starts to overlap another collider.</summary>
    public event Action<Overlap>? OverlapBegan
    {
        add => Subscribe(RareEvent.OverlapBegan, value);
        remove => Extras?.Unsubscribe(RareEvent.OverlapBegan, value);
    }

    /// <summary>Raised exactly once for each overlap that began, also when either is destroyed or disabled.</summary>
    public event Action<Overlap>? OverlapEnded
    {
        add => Subscribe(RareEvent.OverlapEnded, value);
        remove => Extras?.Unsubscribe(RareEvent.OverlapEnded, value);
    }

    /// <summary>Raised when a simulated contact starts, and for each swept move that it blocks or is blocked in.</summary>
    public event Action<Hit>? Collided
    {
        add => Subscribe(RareEvent.Collided, value);
        remove => Extras?.Unsubscribe(RareEvent.Collided, value);
    }

    /// <summary>NoCollision, BlockAll, OverlapAll, Pawn, PhysicsActor, Trigger, or a profile from cook.yaml.</summary>
    [Property(Category = "Collision"), ProjectName(CollisionSettings.ProfileKind)]
    public string Profile
    {
        get;
        [param: ProjectName(CollisionSettings.ProfileKind)]
        set
        {
            value = string.IsNullOrEmpty(value) ? "BlockAll" : value;
            if (IsValid) _ = World.Physics.Responses.Profile(value);
            Reshape(ref field, value);
        }
    } = "BlockAll";

    /// <summary>Whether gravity, forces and collisions move it.</summary>
    [Property(Category = "Physics")]
    public bool SimulatePhysics
    {
        get;
        set
        {
            if (field == value) return;
            field = value;
            if (Link is not null) Grouping.Regroup(Actor.Root);
        }
    }

    /// <summary>Kilograms, of the whole body.</summary>
    [Property(Min = Body.LeastMass, Max = Body.MostMass, Category = "Physics")]
    public float Mass { get; set => Tune(ref field, value); } = 1;

    /// <summary>How fast it loses speed, as a rate a second.</summary>
    [Property(Min = 0, Category = "Physics")] public float LinearDamping { get; set => Tune(ref field, value); } = 0.01f;

    /// <summary>How fast it loses spin, as a rate a second.</summary>
    [Property(Min = 0, Category = "Physics")] public float AngularDamping { get; set => Tune(ref field, value); } = 0.1f;

    /// <summary>Grip, where 0 is ice. A contact uses the geometric mean of its two sides.</summary>
    [Property(Min = 0, Category = "Physics")] public float Friction { get; set => Tune(ref field, value); } = Body.UsualFriction;

    /// <summary>The part of its speed that a bounce keeps. A contact uses the greater of its two sides.</summary>
    [Property(Min = 0, Max = 1, Category = "Physics")] public float Restitution { get; set => Tune(ref field, value); }

    /// <summary>Whether it falls when simulated.</summary>
    [Property(Category = "Physics")] public bool UseGravity { get; set => Tune(ref field, value); } = true;

    /// <summary>Whether it stops being simulated while it is at rest.</summary>
    [Property(Category = "Physics")] public bool CanSleep { get; set => Tune(ref field, value); } = true;

    /// <summary>Keeps collisions and torque from turning it.</summary>
    [Property(Category = "Physics")] public bool LockRotation { get; set => Tune(ref field, value); }

    /// <summary>Metres a second, in the world. Setting it moves only a simulated body.</summary>
    [Property(Category = "Physics")]
    public Vector3 Velocity
    {
        get => Simulated?.Velocity ?? (Link is { IsStatic: false } link ? link.Move / link.Bodies.Stepper.TickTime : _velocity);
        set
        {
            _velocity = Finite(value);
            if (Simulated is { } body) body.Velocity = value;
            else if (Link is not null && value != default) World.Physics.NeedlessCalls.NoteLaunch(this, nameof(Velocity));
        }
    }

    /// <summary>Degrees a second about each world axis. Setting it turns only a simulated body.</summary>
    [Property(Category = "Physics")]
    public Vector3 AngularVelocity
    {
        get => Simulated is { } body ? Vector3.RadiansToDegrees(body.Spin)
            : Link is { IsStatic: false } link ? Vector3.RadiansToDegrees(link.Turn / link.Bodies.Stepper.TickTime)
            : _angularVelocity;
        set
        {
            _angularVelocity = Finite(value);
            if (Simulated is { } body) body.Spin = Vector3.DegreesToRadians(value);
            else if (Link is not null && value != default) World.Physics.NeedlessCalls.NoteLaunch(this, nameof(AngularVelocity));
        }
    }

    /// <summary>Whether it is simulated but at rest.</summary>
    [Property(Category = "Physics")] public bool IsSleeping => Link?.Body is { IsDynamic: true, IsAwake: false };

    /// <summary>Whether it is simulated, itself or as part of a body.</summary>
    public bool IsSimulated => Simulated is not null;

    /// <summary>Responses by channel that take the place of its profile's.</summary>
    [Property(Name = "responses", Category = "Collision"), ProjectName(CollisionSettings.ChannelKind)]
    internal Dictionary<string, CollisionResponse>? ResponseOverrides { get; set => Reshape(ref field, value); }

    /// <summary>Its place in the simulation, while it is enabled.</summary>
    [NotSaved] internal ColliderLink? Link { get; private set; }

    /// <summary>The motion that it starts with when it is next simulated, in metres and degrees a second.</summary>
    internal (Vector3 Velocity, Vector3 AngularVelocity) Launch => (_velocity, _angularVelocity);

    private SimulatedBody? Simulated
    {
        get
        {
            Link?.Bodies.Flush();
            return Link?.Body as SimulatedBody;
        }
    }

    // Forces are given for one tick, also before the first.
    private float ForceTime => World.FixedStep * World.TimeScale;

    /// <summary>Changes how this one collider responds to a channel.</summary>
    public void SetResponse([ProjectName(CollisionSettings.ChannelKind)] string channel, CollisionResponse response)
    {
        if (IsValid) _ = World.Physics.Responses.Channel(channel);
        ResponseOverrides = new(ResponseOverrides ?? []) { [channel] = response };
    }

    /// <summary>Pushes with so many newtons for this tick, at a world point or else at the centre of mass.</summary>
    [Callable]
    public void AddForce(Vector3 force, Vector3? point = null)
    {
        if (BodyFor() is { } body) World.Physics.Bodies.HardIslands.Forces.Push(body, Finite(force) * ForceTime, Finite(point));
    }

    /// <summary>Strikes with so many newton seconds, at a world point or else at the centre of mass.</summary>
    [Callable]
    public void AddImpulse(Vector3 impulse, Vector3? point = null) => BodyFor()?.Push(Finite(impulse), Finite(point));

    /// <summary>Twists with so many newton metres about each world axis, for this tick.</summary>
    [Callable]
    public void AddTorque(Vector3 torque)
    {
        if (TurningBodyFor() is { } body) World.Physics.Bodies.HardIslands.Forces.Twist(body, Finite(torque) * ForceTime);
    }

    /// <summary>Twists at once, with so many newton metre seconds about each world axis.</summary>
    [Callable]
    public void AddAngularImpulse(Vector3 impulse) => TurningBodyFor()?.Twist(Finite(impulse));

    /// <summary>Adds metres a second to a simulated body, whatever its mass.</summary>
    [Callable]
    public void AddVelocity(Vector3 change) => BodyFor()?.Velocity += Finite(change);

    /// <summary>Puts it somewhere else, with its body, pushing nothing on the way and keeping its velocity.</summary>
    [Callable]
    public void Teleport(Vector3 position, Quaternion? rotation = null)
    {
        var moved = Simulated?.Driven ?? this;
        if (rotation is { } turned) moved.Rotation = moved == this ? turned : turned * Quaternion.Conjugate(Rotation) * moved.Rotation;
        moved.Position = moved == this ? Finite(position) : moved.Position + (Finite(position) - Position);
        Grouping.MarkAll(moved, Change.Place | Change.Teleport);
        Link?.Bodies.Flush();
        if (moved.HoldingActor is { } actor) actor.GetComponent<IWalker>()?.NoteTeleport();
    }

    /// <summary>Makes a sleeping body move again.</summary>
    [Callable]
    public void Wake() => BodyFor()?.SetAwake(true);

    /// <summary>Stops a body until something touches or pushes it.</summary>
    [Callable]
    public void Sleep() => BodyFor()?.SetAwake(false);

    /// <summary>Fills <paramref name="found"/> with the colliders that it overlaps now, and gives their number.</summary>
    public int GetOverlaps(List<Collider> found)
    {
        ArgumentNullException.ThrowIfNull(found);
        found.Clear();
        if (Link is not null) World.Physics.Queries.Touching(Link, found);
        return found.Count;
    }

    /// <summary>Its shape in metres at a world scale, which is also what an outline shows.</summary>
    internal abstract CollisionShape ShapeAt(Vector3 scale);

    /// <summary>Keeps the motion of a body that it is leaving, for the one that it gets next.</summary>
    internal void RememberMotion()
    {
        if (Link?.Body is SimulatedBody body) (_velocity, _angularVelocity) = (body.Velocity, Vector3.RadiansToDegrees(body.Spin));
    }

    internal void ForgetMotion() => (_velocity, _angularVelocity) = (Vector3.Zero, Vector3.Zero);

    internal void RunOverlapBegan(Overlap overlap) => OnOverlapBegan(overlap);

    internal void RunOverlapEnded(Overlap overlap) => OnOverlapEnded(overlap);

    internal void RunCollided(Hit hit) => OnCollided(hit);

    internal override object? SaveState() => Link is null ? null : ColliderCapture.Of(Link);

    internal override void Resume(object? state)
    {
        // Asking for physics starts it, and it links every collider when its own turn comes.
        var states = World.Physics.LoadedStates;
        if (state is SavedCollider) states[this] = state;
    }

    /// <summary>Takes a place in the new simulation that a load has made.</summary>
    internal void Relink(BodySet bodies)
    {
        Link = null;
        Link = bodies.Add(this);
    }

    internal override void NoteActorsHandler()
    {
        if (Link is not null) World.Physics.Listeners.Add(Link);
    }

    private protected void Reshape<T>(ref T stored, T value) => Store(ref stored, value, Change.Shape);

    private protected override void OnMoved() => Link?.Mark(Change.Place);

    private protected override void OnReparented() => Link?.Mark(Change.Shape);

    /// <inheritdoc/>
    protected override void OnEnable() => Connect();

    /// <inheritdoc/>
    protected override void OnDisable()
    {
        if (Link is not { } link) return;
        if (SimulatePhysics) RememberMotion();
        else ForgetMotion();
        Link = null;
        link.Bodies.Remove(link);
        World.Physics.Overlaps.Remove(link);
    }

    /// <summary>Runs just before <see cref="OverlapBegan"/>.</summary>
    protected virtual void OnOverlapBegan(Overlap overlap)
    {
    }

    /// <summary>Runs just before <see cref="OverlapEnded"/>.</summary>
    protected virtual void OnOverlapEnded(Overlap overlap)
    {
    }

    /// <summary>Runs just before <see cref="Collided"/>.</summary>
    protected virtual void OnCollided(Hit hit)
    {
    }

    private static Vector3 Finite(Vector3 value) =>
        PortableMath.IsFinite(value) ? value : throw new ArgumentException($"Physics cannot use {value}. Was a zero vector normalised?");

    private static Vector3? Finite(Vector3? value) => value is { } given ? Finite(given) : null;

    private void Connect()
    {
        if (Link is not null) return;
        Link = World.Physics.Bodies.Add(this);
        if (SimulatePhysics) Grouping.Regroup(Actor.Root);
        World.Physics.Listeners.Add(Link);
    }

    private SimulatedBody? BodyFor([CallerMemberName] string call = "")
    {
        var body = Simulated;
        if (body is null && IsValid) World.Physics.NeedlessCalls.NotSimulated(this, call);
        return body;
    }

    private SimulatedBody? TurningBodyFor([CallerMemberName] string call = "")
    {
        var body = BodyFor(call);
        if (body is { Owner.Collider.LockRotation: true }) World.Physics.NeedlessCalls.Warn(this, call, "its body has lockRotation");
        return body;
    }

    private void Tune<T>(ref T stored, T value) => Store(ref stored, value, Change.Tuning);

    // An equal value is stored too: it may be the same asset reference, now bound to its game.
    private void Store<T>(ref T stored, T value, Change change)
    {
        if (!EqualityComparer<T>.Default.Equals(stored, value)) Link?.Mark(change);
        stored = value;
    }

    private void Subscribe(RareEvent name, Delegate? handler)
    {
        (Extras ??= new()).Subscribe(name, handler);
        NoteActorsHandler();
    }
}
