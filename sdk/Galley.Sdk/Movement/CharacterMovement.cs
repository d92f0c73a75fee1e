namespace Galley;

/// <summary>Walks, climbs steps and slopes, jumps, falls, rides platforms and pushes bodies. Up is +Y.</summary>
public class CharacterMovement : MovementComponent
{
    private const float SteepestSlope = 89;

    // Metres that a step up goes forward at least, so that a slow walk still gets on to the tread.
    private const float ShortestStep = 0.02f;

    // Metres past an edge, and above and below it, at which a ray looks for its top surface.
    private const float PastEdge = 0.01f, EdgeReach = 0.05f;

    // Seconds that a jump waits for a landing.
    private const float JumpMemory = 0.1f;

    private float _groundHeight;
    private Transform _groundPlace;
    private (SceneComponent? Parent, Transform Place) _carrier;
    private float _jumpWantedFor;
    private float _airTime;
    private bool _isJumping;
    private bool _isRiding;

    /// <summary>Raised when a fall ends, while the velocity is still the fall's.</summary>
    public event Action<Hit>? Landed;

    /// <summary>Metres a second at full input.</summary>
    [Property(Min = 0)] public float MaxSpeed { get; set; } = 6;

    /// <summary>Metres a second squared, with input.</summary>
    [Property(Min = 0)] public float Acceleration { get; set; } = 40;

    /// <summary>Metres a second squared, on the ground with no input.</summary>
    [Property(Min = 0)] public float Deceleration { get; set; } = 40;

    /// <summary>The part of its acceleration that it has in the air.</summary>
    [Property(Min = 0, Max = 1)] public float AirControl { get; set; } = 0.3f;

    /// <summary>Metres a second upwards at the start of a jump.</summary>
    [Property(Min = 0)] public float JumpSpeed { get; set; } = 5;

    /// <summary>The part of its upward speed that it keeps when a jump is released early.</summary>
    [Property(Min = 0, Max = 1)] public float JumpRelease { get; set; } = 0.5f;

    /// <summary>Seconds after walking off an edge in which it can still jump.</summary>
    [Property(Min = 0)] public float JumpGrace { get; set; } = 0.1f;

    /// <summary>What gravity is multiplied by.</summary>
    [Property] public float GravityScale { get; set; } = 1;

    /// <summary>Degrees of the steepest slope that it can stand on.</summary>
    [Property(Min = 0, Max = SteepestSlope)] public float MaxSlope { get; set; } = 45;

    /// <summary>Metres of the highest step that it walks up or down.</summary>
    [Property(Min = 0)] public float StepHeight { get; set; } = 0.35f;

    /// <summary>The most newtons that it pushes a simulated body with.</summary>
    [Property(Min = 0)] public float PushForce { get; set; } = 600;

    /// <summary>Degrees a second at which it turns to face where it goes. Zero leaves its rotation alone.</summary>
    [Property(Min = 0)] public float TurnRate { get; set; }

    /// <summary>Whether it stands on something.</summary>
    [Property] public bool IsGrounded => Ground is not null;

    /// <summary>What it stands on, or null in the air.</summary>
    public Collider? Ground { get; private set; }

    /// <summary>The unit vector out of the ground.</summary>
    public Vector3 GroundNormal { get; private set; } = Vector3.UnitY;

    private float LeastUp => float.CosPi(Math.Min(MaxSlope, SteepestSlope) / 180) - 1e-3f;

    /// <summary>Jumps now, or on landing if that is within a tenth of a second.</summary>
    [Callable]
    public void Jump() => _jumpWantedFor = JumpMemory;

    /// <summary>Cuts a jump short. Call it when the button is released.</summary>
    [Callable]
    public void StopJumping()
    {
        if (_isJumping && Velocity.Y > 0) Velocity = Velocity with { Y = Velocity.Y * JumpRelease };
        _isJumping = false;
    }

    /// <summary>Throws it into the air with a velocity in metres a second.</summary>
    [Callable]
    public void Launch(Vector3 velocity) => (Velocity, Ground, _airTime, _isJumping) = (velocity, null, float.MaxValue, false);

    /// <summary>Follows its ground by as much as that has moved and turned since the last call.</summary>
    internal void Ride()
    {
        if (Ground is not { Link: not null } ground || ground.WorldTransform == _groundPlace) return;
        var before = _groundPlace;
        // What it is attached to has already taken it as far as that has moved. A new parent is taken to have moved with the ground.
        if (Updated.Parent is { } parent)
            before = parent == _carrier.Parent ? before.RelativeTo(_carrier.Place).Under(parent.WorldTransform) : ground.WorldTransform;
        NotePlaceOf(ground);
        var now = _groundPlace;
        if (!Has(Stages.Enabled) || !Body.IsUsable(now) || !Body.IsUsable(before)) return;
        var move = now.TransformPoint(before.InverseTransformPoint(Updated.Position)) - Updated.Position;
        if (now.Rotation != before.Rotation) Turn(Angles.From(now.Rotation * Quaternion.Conjugate(before.Rotation)).Yaw);
        _isRiding = true;
        _groundHeight += move.Y;
        if (SafeMove(move, out var hit)) Slide(move, hit);
        _isRiding = false;
    }

    internal override bool PassesThrough(Collider other) => (_isRiding && other == Ground) || base.PassesThrough(other);

    internal override void HashState(StateHasher hasher)
    {
        base.HashState(hasher);
        hasher.AddSpan([_groundHeight, _jumpWantedFor, _airTime, _isJumping ? 1 : 0]);
    }

    // On foot a steep slope is a wall, or sliding along it would climb it.
    private protected override Vector3 SlidingNormal(in Hit hit)
    {
        if (!IsGrounded || IsWalkable(hit.Normal)) return hit.Normal;
        var flat = (hit.Normal with { Y = 0 }).Normalized();
        return flat == default ? hit.Normal : flat;
    }

    /// <inheritdoc/>
    protected override void Tick(float deltaTime)
    {
        Ride();
        var input = ConsumeInput() with { Y = 0 };
        Steer(input, deltaTime);
        if (_jumpWantedFor > 0 && (IsGrounded || _airTime < JumpGrace))
        {
            var carried = Ground?.Velocity ?? default;
            Launch((Velocity + carried) with { Y = JumpSpeed + Math.Max(0, carried.Y) });
            _isJumping = true;
            _jumpWantedFor = 0;
        }
        _jumpWantedFor = Math.Max(0, _jumpWantedFor - deltaTime);
        if (IsGrounded && Velocity.Y <= 0) Walk(input, deltaTime);
        else Fall(deltaTime);
    }

    private void Turn(float yaw)
    {
        Updated.Rotation = Quaternion.Normalize(new Angles(0, yaw).ToQuaternion() * Updated.Rotation);
        (Actor as Pawn)?.AddLookInput(-yaw, 0);
    }

    private void Steer(Vector3 input, float deltaTime)
    {
        var speedingUp = IsGrounded ? Acceleration : Acceleration * AirControl;
        var slowingDown = IsGrounded ? Deceleration : 0;
        var rate = input == default ? slowingDown : speedingUp;
        Velocity = Interpolate.Towards(Velocity with { Y = 0 }, input * MaxSpeed, rate * deltaTime) with { Y = Velocity.Y };
        if (TurnRate > 0 && input != default)
            Updated.Rotation = Interpolate.Towards(Updated.Rotation, Angles.LookingAlong(input), TurnRate * deltaTime);
    }

    private void Walk(Vector3 input, float deltaTime)
    {
        var move = AlongGround(Velocity * deltaTime, GroundNormal);
        var blocked = SafeMove(move, out var hit);
        if (blocked && IsWalkable(hit.Normal))
        {
            move = AlongGround(move * (1 - hit.Fraction), hit.Normal);
            blocked = SafeMove(move, out hit);
        }
        if (blocked && IsValid && !TryStep((move * (1 - hit.Fraction)) with { Y = 0 }))
        {
            Push(hit, input, deltaTime);
            Slide(move, hit, clipsVelocity: true);
            // A hit handler may have launched it.
            if (IsGrounded) Velocity = Velocity with { Y = 0 };
        }
        if (!IsValid || !IsGrounded) return;
        var reach = StepHeight + (4 * Mover.Skin);
        if (FindGround(default, reach) is { } ground) Stand(ground, -Vector3.UnitY * ground.Distance);
        else (Ground, _airTime) = (null, 0);
    }

    private void Fall(float deltaTime)
    {
        Ground = null;
        _airTime += deltaTime;
        var before = Velocity;
        Velocity += World.Physics.Gravity * (GravityScale * deltaTime);
        var move = (before + Velocity) * (deltaTime / 2);
        if (!SafeMove(move, out var hit) || !IsValid) return;
        var impact = Velocity;
        var landed = Vector3.Dot(impact, hit.Normal) < 0 && (IsWalkable(hit.Normal) || (impact.Y <= 0 && CanStandOn(hit)));
        if (!landed)
        {
            var height = Updated.Position.Y;
            Slide(move, hit, clipsVelocity: true);
            // Wedged between steep slopes it can neither land nor fall, so it may jump out.
            if (impact.Y < 0 && hit.Fraction < 0.01f && Updated.Position.Y >= height - 1e-5f) _airTime = 0;
            // Steering into a steep slope must not lift it.
            Velocity = Velocity with { Y = Math.Min(Velocity.Y, Math.Max(0, impact.Y)) };
            if (!IsValid || impact.Y > 0 || FindGround(default, 2 * Mover.Skin) is not { } ground) return;
            (hit, Velocity) = (ground, Velocity with { Y = impact.Y });
        }
        Stand(hit, default);
        _isJumping = false;
        impact = Velocity;
        World.Log.Raise(this, nameof(Landed), Landed, hit);
        if (IsGrounded && Velocity == impact) Velocity = Velocity with { Y = 0 };
    }

    private static Vector3 AlongGround(Vector3 move, Vector3 normal) =>
        move with { Y = -((move.X * normal.X) + (move.Z * normal.Z)) / normal.Y };

    private bool IsWalkable(Vector3 normal) => normal.Y >= LeastUp;

    // A capsule on an edge feels a steep normal, so a ray looks at the surface just past it.
    private bool CanStandOn(in Hit hit)
    {
        if (IsWalkable(hit.Normal)) return true;
        if (hit.Normal.Y < 0.01f || hit.Other.Link is not { } link) return false;
        var past = hit.Point - ((hit.Normal with { Y = 0 }).Normalized() * PastEdge);
        var surface = World.Physics.Queries.SurfaceUnder(link, past + (Vector3.UnitY * EdgeReach), 2 * EdgeReach);
        return surface is { } normal && IsWalkable(normal);
    }

    private Hit? FindGround(Vector3 offset, float reach)
    {
        var mover = World.Physics.Mover;
        if (mover.Sweep(this, offset, -Vector3.UnitY * reach) is not { } hit) return null;
        // Something steep that it leans on can hide the floor just below.
        return CanStandOn(hit) ? hit : mover.Sweep(this, offset, -Vector3.UnitY * (hit.Distance + (2 * Mover.Skin)), leastUp: LeastUp);
    }

    private void Stand(in Hit ground, Vector3 move)
    {
        if (move.LengthSquared() > 1e-9f) Updated.Position += move;
        Ground = ground.Other;
        NotePlaceOf(ground.Other);
        _groundHeight = ground.Point.Y;
        GroundNormal = IsWalkable(ground.Normal) ? ground.Normal : Vector3.UnitY;
    }

    private void NotePlaceOf(Collider ground)
    {
        _groundPlace = ground.WorldTransform;
        _carrier = (Updated.Parent, Updated.Parent?.WorldTransform ?? default);
    }

    /// <summary>Up, across and down again, made only if it ends on ground that is low enough.</summary>
    private bool TryStep(Vector3 move)
    {
        if (!IsGrounded || StepHeight <= 0 || move.LengthSquared() < 1e-10f) return false;
        var mover = World.Physics.Mover;
        var up = Vector3.UnitY * (StepHeight + Mover.Skin);
        up *= mover.Sweep(this, default, up)?.Fraction ?? 1;
        var across = move.Normalized() * Math.Max(move.Length(), ShortestStep);
        if (mover.Sweep(this, up, across) is not null) return false;
        if (FindGround(up + across, up.Y + Mover.Skin) is not { } ground || ground.Point.Y - _groundHeight > StepHeight + Mover.Skin)
            return false;
        Stand(ground, up + across - (Vector3.UnitY * ground.Distance));
        return true;
    }

    // No harder than brings the body up to walking speed, so that a light one is not shot away.
    private void Push(in Hit hit, Vector3 input, float deltaTime)
    {
        if (hit.Other.Link?.Body is not { IsDynamic: true } body) return;
        var direction = (-hit.Normal with { Y = 0 }).Normalized();
        var lacking = Vector3.Dot((input * MaxSpeed) - body.Velocity, direction);
        if (lacking > 0) hit.Other.AddImpulse(direction * Math.Min(PushForce * deltaTime, lacking * body.Owner.Collider.Mass));
    }
}
