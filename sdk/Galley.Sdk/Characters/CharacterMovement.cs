namespace Galley;

/// <summary>Walks, crouches, climbs steps and slopes, jumps, falls, rides platforms, and pushes and is pushed. Up is +Y.</summary>
public class CharacterMovement : MovementComponent, IWalker
{
    private const float SteepestSlope = 89;

    // Metres that a step up goes forward at least, so that a slow walk still gets on to the tread.
    private const float ShortestStep = 0.02f;

    // Seconds that a jump waits for a landing.
    private const float JumpMemory = 0.1f;

    // Seconds after touching a steep slope in which it is still sliding down it. A slide does not touch in every tick.
    private const float SlideMemory = 0.15f;

    // Metres that it can be squeezed by before it is crushed.
    private const float Give = 0.05f;

    private GroundPlace _groundPlace;
    private Pushing _pushing;
    private Crouching? _crouch;

    // From its position to where it touches its ground.
    private Vector3 _foot;
    private Vector3 _downhill;
    private float _slidingFor;
    private float _jumpWantedFor;
    private float _airTime;
    private bool _wantsCrouch;
    private bool _isJumping;
    private Collider? _passed;
    private bool _isRiding;
    private bool _isCrushed;
    private bool _wasTeleported;

    /// <summary>Raised when a fall ends, while the velocity is still the fall's.</summary>
    public event Action<Hit>? Landed;

    /// <summary>
    /// Raised when it is caught between solids with no way out, with the one that it is deepest in. It stays where it is.
    /// </summary>
    public event Action<Hit>? Crushed;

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

    /// <summary>Metres from tip to tip of its capsule while it crouches.</summary>
    [Property(Min = 0)] public float CrouchHeight { get; set; } = 1.1f;

    /// <summary>Metres a second at full input while it crouches.</summary>
    [Property(Min = 0)] public float CrouchSpeed { get; set; } = 3;

    /// <summary>Kilograms that it weighs on simulated bodies and resists their blows with. Zero is weightless and immovable.</summary>
    [Property(Min = 0, Max = Body.MostMass)] public float Mass { get; set; } = 80;

    /// <summary>The newtons that it pushes a resting body with. They fall to none as the body nears walking speed.</summary>
    [Property(Min = 0)] public float PushForce { get; set; } = 600;

    /// <summary>Degrees a second at which it turns to face where it goes. Zero leaves its rotation alone.</summary>
    [Property(Min = 0)] public float TurnRate { get; set; }

    /// <summary>Whether it stands on something.</summary>
    [Property] public bool IsGrounded => Ground is not null;

    /// <summary>Whether its capsule is at its crouching height.</summary>
    [Property] public bool IsCrouching => _crouch is not null;

    /// <summary>What it stands on, or null in the air.</summary>
    public Collider? Ground
    {
        get;
        private set
        {
            if (field == value) return;
            Disturb(field);
            Disturb(field = value);
        }
    }

    /// <summary>The unit vector out of the ground.</summary>
    public Vector3 GroundNormal { get; private set; } = Vector3.UnitY;

    float IWalker.Load => Has(Stages.Enabled) && Mass > 0 ? Math.Min(Mass, (float)Body.MostMass) : 0;

    Vector3 IWalker.Foothold => Foothold;

    private Vector3 Foothold => Updated.Position + _foot;

    private Footing Footing => new(this, float.CosPi(Math.Min(MaxSlope, SteepestSlope) / 180) - 1e-3f);

    // A handler may have destroyed it, or put it somewhere else.
    private bool IsInterrupted => !IsValid || IsDisplaced;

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

    /// <summary>Lowers its capsule to <see cref="CrouchHeight"/> in its next tick, with its feet left where they are.</summary>
    [Callable]
    public void Crouch() => _wantsCrouch = true;

    /// <summary>Stands up as soon as there is room overhead.</summary>
    [Callable]
    public void StopCrouching() => _wantsCrouch = false;

    void IWalker.Ride() => Ride();

    bool IWalker.TryShove(Vector3 change)
    {
        var direction = change.Normalized();
        var behind = World.Physics.Mover.Sweep(this, default, direction * (2 * Mover.Skin));
        if (behind is { Other.Link.IsSimulated: false } wall && Vector3.Dot(wall.Normal, direction) < -0.9f) return false;
        Velocity += change;
        return true;
    }

    void IWalker.NoteTeleport() => _wasTeleported = true;

    internal override bool PassesThrough(Collider other) =>
        other == _passed || (_isRiding && IsPartOfGround(other)) || base.PassesThrough(other);

    // What a damaged save has made unusable is found again by its next step.
    internal override void Resume(object? state)
    {
        base.Resume(state);
        if (!(GroundNormal.Y > 0.001f && GroundNormal.LengthSquared() < 2)) GroundNormal = Vector3.UnitY;
        if (!(_foot.LengthSquared() < 1e12f)) _foot = default;
        if (!(_downhill.LengthSquared() < 2)) _downhill = default;
        if (_crouch is { IsUsable: false }) _crouch = null;
    }

    // A steep slope is a wall, or sliding along it would climb it. In the air it is a slope too, but only for the fall.
    private protected override (Vector3 Plane, Vector3 Wall) SurfacesOf(in Hit hit)
    {
        var level = Sliding.Level(hit.Normal);
        if (level == default || Footing.IsWalkable(hit.Normal)) return (hit.Normal, default);
        if (IsGrounded) return (level, default);
        return (hit.Normal, hit.Normal.Y < 0 || Footing.CanStandOn(hit) ? default : level);
    }

    private protected override void NotePinch(in Hit? pinch)
    {
        if (_isRiding) return;
        var wasCrushed = _isCrushed;
        _isCrushed = pinch?.Penetration > (wasCrushed ? 0 : Give);
        if (_isCrushed && !wasCrushed) World.Log.Raise(this, nameof(Crushed), Crushed, pinch!.Value);
    }

    /// <inheritdoc/>
    protected override void Tick(float deltaTime)
    {
        Ride();
        if (!IsValid) return;
        if (_wantsCrouch != IsCrouching) ChangeStance();
        var wanted = ConsumeInput() with { Y = 0 };
        Steer(wanted, deltaTime);
        wanted *= IsCrouching ? CrouchSpeed : MaxSpeed;
        if (_jumpWantedFor > 0 && (IsGrounded || _airTime < JumpGrace))
        {
            var carried = Ground?.Velocity ?? default;
            Launch((Velocity + carried) with { Y = JumpSpeed + Math.Max(0, carried.Y) });
            _isJumping = true;
            _jumpWantedFor = 0;
        }
        _jumpWantedFor = Math.Max(0, _jumpWantedFor - deltaTime);
        _slidingFor = Math.Max(0, _slidingFor - deltaTime);
        if (IsGrounded && Velocity.Y <= 0) Walk(wanted, deltaTime);
        else Fall(wanted, deltaTime);
    }

    private static void Disturb(Collider? ground) => (ground?.Link?.Body as SimulatedBody)?.SetAwake(true);

    private static Vector3 AlongGround(Vector3 move, Vector3 normal) =>
        move with { Y = -((move.X * normal.X) + (move.Z * normal.Z)) / normal.Y };

    private bool IsPartOfGround(Collider other) =>
        other == Ground || (other.Link?.Body is SimulatedBody body && body == Ground?.Link?.Body);

    private void Ride()
    {
        if (IsDisplaced || _wasTeleported) Arrive();
        if (Ground is not { Link: not null } ground || !_groundPlace.HasMoved(ground)) return;
        var (move, yaw) = _groundPlace.CatchUp(ground, Updated, Foothold);
        if (!Has(Stages.Enabled)) return;
        if (yaw != 0) Turn(yaw);
        _isRiding = true;
        if (SafeMove(move, out var hit) && !IsInterrupted) Slide(move, hit);
        _isRiding = false;
    }

    /// <summary>
    /// Takes stock where game code has put it. Only a nudge along the same ground keeps what that ground has yet to carry it.
    /// </summary>
    private void Arrive()
    {
        var wasTeleported = _wasTeleported;
        _wasTeleported = false;
        Shift(default);
        if (!IsGrounded || !Body.IsUsable(Updated.WorldTransform)) return;
        var below = Footing.Find(default, StepHeight + (4 * Mover.Skin));
        if (!wasTeleported && below?.Other == Ground) return;
        if (below is { Distance: <= 4 * Mover.Skin } ground) Stand(ground, default);
        else (Ground, _airTime) = (null, float.MaxValue);
    }

    private void ChangeStance()
    {
        if (_crouch is null)
        {
            var capsule = Updated as CapsuleCollider ?? GetComponent<CapsuleCollider>();
            if (capsule is null) World.Log.Warn($"Crouch has no effect on {this}: its actor has no CapsuleCollider.");
            else _crouch = new(capsule, CrouchHeight);
            _wantsCrouch = IsCrouching;
        }
        else if (World.Physics.Mover.Sweep(this, default, _crouch.Rise) is null)
        {
            _crouch.Undo();
            _crouch = null;
        }
        Shift(default);
        if (IsGrounded && Footing.Find(default, 4 * Mover.Skin) is { } ground) Stand(ground, default);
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
        var level = Velocity with { Y = 0 };
        var steered = Interpolate.Towards(level, input * (IsCrouching ? CrouchSpeed : MaxSpeed), rate * deltaTime);
        // Steering must not hold it on a slope that it cannot stand on.
        if (_slidingFor > 0) steered -= _downhill * Math.Min(0, Vector3.Dot(steered - level, _downhill));
        Velocity = steered with { Y = Velocity.Y };
        if (TurnRate > 0 && input != default)
            Updated.Rotation = Interpolate.Towards(Updated.Rotation, Angles.LookingAlong(input), TurnRate * deltaTime);
    }

    private void Walk(Vector3 wanted, float deltaTime)
    {
        var footing = Footing;
        var move = AlongGround(Velocity * deltaTime, GroundNormal);
        if (move != default) Disturb(Ground);
        var blocked = SafeMove(move, out var hit);
        if (blocked && !IsInterrupted && footing.IsWalkable(hit.Normal) && !Kicks(hit))
        {
            move = AlongGround(move * (1 - hit.Fraction), hit.Normal);
            blocked = SafeMove(move, out hit);
        }
        var kicked = blocked && !IsInterrupted && Kicks(hit) ? hit.Other : null;
        if (blocked && !IsInterrupted && (kicked is not null || !TryStep((move * (1 - hit.Fraction)) with { Y = 0 })))
        {
            PushAndSlide(move, hit, wanted);
            // A hit handler may have launched it.
            if (IsGrounded) Velocity = Velocity with { Y = 0 };
        }
        if (IsInterrupted || !IsGrounded) return;
        // What it has just kicked is still under its toe.
        _passed = kicked;
        var below = footing.Find(default, StepHeight + (4 * Mover.Skin));
        _passed = null;
        if (below is { } ground) Stand(ground, -Vector3.UnitY * ground.Distance);
        else (Ground, _airTime) = (null, 0);
    }

    private void Fall(Vector3 wanted, float deltaTime)
    {
        Ground = null;
        _airTime += deltaTime;
        var before = Velocity;
        Velocity += World.Physics.Gravity * (GravityScale * deltaTime);
        var move = (before + Velocity) * (deltaTime / 2);
        if (!SafeMove(move, out var hit) || IsInterrupted) return;
        var (impact, footing) = (Velocity, Footing);
        var landed = Vector3.Dot(impact, hit.Normal) < 0 && (footing.IsWalkable(hit.Normal) || (impact.Y <= 0 && footing.CanStandOn(hit)));
        if (!landed)
        {
            PushAndSlide(move, hit, wanted);
            // Clipping an edge must not lift it.
            Velocity = Velocity with { Y = Math.Min(Velocity.Y, Math.Max(0, impact.Y)) };
            if (IsInterrupted || impact.Y > 0) return;
            if (footing.Find(default, 2 * Mover.Skin) is not { } ground)
            {
                if (Sliding.Level(footing.FindDescent(default)) is var downhill && downhill != default && hit.Normal.Y > 0.01f)
                    (_downhill, _slidingFor) = (downhill, SlideMemory);
                return;
            }
            (hit, Velocity) = (ground, Velocity with { Y = impact.Y });
        }
        Stand(hit, default);
        _isJumping = false;
        impact = Velocity;
        World.Log.Raise(this, nameof(Landed), Landed, hit);
        if (IsGrounded && Velocity == impact) Velocity = Velocity with { Y = 0 };
    }

    private bool Kicks(in Hit hit) => hit.Other != Ground && _pushing.Kicks(hit, PushForce);

    private void PushAndSlide(Vector3 move, in Hit hit, Vector3 wanted)
    {
        var following = IsPartOfGround(hit.Other) ? default : _pushing.Push(hit, Velocity, wanted, PushForce);
        Slide(move, hit, clipsVelocity: true);
        if (following == default) return;
        var direction = Vector3.Normalize(following);
        Velocity += direction * Math.Max(0, Vector3.Dot(following - Velocity, direction));
    }

    private void Stand(in Hit ground, Vector3 move)
    {
        if (move.LengthSquared() > 1e-9f) Shift(move);
        Ground = ground.Other;
        _groundPlace.Note(ground.Other, Updated);
        (_foot, _slidingFor) = (ground.Point - Updated.Position, 0);
        GroundNormal = Footing.IsWalkable(ground.Normal) ? ground.Normal : Vector3.UnitY;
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
        if (Footing.Find(up + across, up.Y + Mover.Skin) is not { } ground || ground.Point.Y - Foothold.Y > StepHeight + Mover.Skin)
            return false;
        Stand(ground, up + across - (Vector3.UnitY * ground.Distance));
        return true;
    }
}
