namespace Galley;

/// <summary>Moves any actor without letting its colliders enter what blocks them. Derive from it and override <c>Tick</c>.</summary>
public abstract class MovementComponent : Component
{
    private const int MostSlides = 4;

    private Vector3 _input;
    private List<Hit>? _crossed;
    private List<Actor>? _ignored;

    /// <summary>What it moves, with the actor's colliders at or under that. By default, the root.</summary>
    [Property] public SceneComponent? UpdatedComponent { get; set; }

    /// <summary>Metres a second, in the world.</summary>
    [Property] public Vector3 Velocity { get; set; }

    /// <summary>The component that it moves.</summary>
    public SceneComponent Updated => UpdatedComponent ?? Actor.Root;

    /// <summary>Actors that do not block it. Those attached under its own never do.</summary>
    public List<Actor> IgnoredActors => _ignored ??= [];

    /// <summary>Asks it to go a way in the world, where length 1 is full speed. It adds to its pawn's input.</summary>
    public void AddInput(Vector3 direction) => _input += direction;

    /// <summary>Takes the input that it and its pawn were given since the last call, clamped to length 1.</summary>
    public Vector3 ConsumeInput()
    {
        var input = _input + ((Actor as Pawn)?.ConsumeMovementInput() ?? default);
        _input = default;
        return input.ClampLength(1);
    }

    /// <summary>Steps out of anything that it is inside, then moves until it is blocked, raising overlaps and the hit.</summary>
    /// <param name="move">Metres, in the world.</param>
    /// <param name="hit">What blocked it.</param>
    /// <returns>Whether it was blocked.</returns>
    public bool SafeMove(Vector3 move, out Hit hit)
    {
        if (!PortableMath.IsFinite(move)) throw new ArgumentException($"{this} cannot move by {move}. Was a zero vector normalised?");
        hit = default;
        if (!IsValid) return false;
        var physics = World.Physics;
        // Taken from the field while in use, as a handler may move it again.
        var crossed = _crossed ?? [];
        _crossed = null;
        var wayOut = physics.Mover.FindWayOut(this);
        var blocker = move == default ? null : physics.Mover.Sweep(this, wayOut, move, crossed);
        var fraction = blocker?.Fraction ?? 1;
        var made = wayOut + (move * fraction);
        if (made != default) Updated.Position += made;

        foreach (var passed in crossed)
            if (passed.Fraction <= fraction && passed is { Self.Link: { } self, Other.Link: { } other })
                physics.Overlaps.Begin(self, other);
        crossed.Clear();
        _crossed = crossed;
        hit = blocker ?? default;
        if (blocker is not null && IsValid) CollisionEvents.RaiseHit(World.Log, hit);
        if (IsValid && Updated.Position.Y < physics.KillHeight) Actor.Destroy();
        return blocker is not null;
    }

    /// <summary>Spends the rest of a blocked move along the surface, and along the crease of a corner.</summary>
    /// <param name="move">The whole move that <see cref="SafeMove"/> was given.</param>
    /// <param name="hit">What blocked it.</param>
    public void SlideAlongSurface(Vector3 move, Hit hit) => Slide(move, hit);

    /// <summary>Moves safely and slides, and takes from <see cref="Velocity"/> whatever went into a surface.</summary>
    /// <returns>Whether anything blocked it.</returns>
    public bool MoveAndSlide(Vector3 move)
    {
        if (!SafeMove(move, out var hit)) return false;
        Slide(move, hit, clipsVelocity: true);
        return true;
    }

    internal virtual bool PassesThrough(Collider other) =>
        other.Actor.IsUnder(Actor) || _ignored?.Contains(other.Actor) == true;

    internal override void HashState(StateHasher hasher) => hasher.Add(_input);

    /// <summary>The plane to slide along after a hit.</summary>
    private protected virtual Vector3 SlidingNormal(in Hit hit) => hit.Normal;

    private protected void Slide(Vector3 move, Hit hit, bool clipsVelocity = false)
    {
        Span<Vector3> planes = stackalloc Vector3[MostSlides];
        for (var count = 1; count <= MostSlides; count++)
        {
            planes[count - 1] = SlidingNormal(hit);
            if (clipsVelocity) Velocity = Clip(Velocity, planes[..count]);
            // Always from the move that was asked for, so that a corner cannot turn it backwards.
            move *= 1 - hit.Fraction;
            var along = Clip(move, planes[..count]);
            if (along.LengthSquared() < 1e-12f || !SafeMove(along, out hit)) return;
        }
    }

    /// <summary>The nearest vector that goes into none of the planes: along one of them, along a crease, or none.</summary>
    private static Vector3 Clip(Vector3 vector, ReadOnlySpan<Vector3> planes)
    {
        if (Clears(vector, planes)) return vector;
        for (var i = planes.Length - 1; i >= 0; i--)
        {
            var into = Vector3.Dot(vector, planes[i]);
            var along = vector - (planes[i] * into);
            if (into < 0 && Clears(along, planes)) return along;
        }
        for (var i = planes.Length - 1; i > 0; i--)
        {
            for (var j = 0; j < i; j++)
            {
                var crease = Vector3.Cross(planes[i], planes[j]).Normalized();
                var along = crease * Vector3.Dot(vector, crease);
                if (Clears(along, planes)) return along;
            }
        }
        return default;
    }

    private static bool Clears(Vector3 vector, ReadOnlySpan<Vector3> planes)
    {
        foreach (var plane in planes)
            if (Vector3.Dot(vector, plane) < -1e-4f * vector.Length()) return false;
        return true;
    }
}
