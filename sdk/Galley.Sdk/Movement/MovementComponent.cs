namespace Galley;

/// <summary>Moves any actor without letting its colliders enter what blocks them. Derive from it and override <c>Tick</c>.</summary>
public abstract class MovementComponent : Component, ISwept
{
    private const int MostSlides = 4;

    private Vector3 _input;
    private Vector3 _leftAt;
    [NotSaved] private List<Hit>? _crossed;
    private List<Actor>? _ignored;

    /// <summary>What it moves, with the actor's colliders at or under that. By default, the root.</summary>
    [Property] public SceneComponent? UpdatedComponent { get; set; }

    /// <summary>Metres a second, in the world.</summary>
    [Property] public Vector3 Velocity { get; set; }

    /// <summary>The component that it moves.</summary>
    public SceneComponent Updated => UpdatedComponent ?? Actor.Root;

    /// <summary>Actors that do not block it. Those attached under its own never do.</summary>
    public List<Actor> IgnoredActors => _ignored ??= [];

    /// <summary>Whether something else has put it elsewhere since it last moved itself.</summary>
    private protected bool IsDisplaced => Updated.LocalPosition != _leftAt;

    /// <summary>Asks it to go a way in the world, where length 1 is full speed. It adds to its pawn's input.</summary>
    public void AddInput(Vector3 direction) => _input += direction;

    /// <summary>Takes the input that it and its pawn were given since the last call, clamped to length 1.</summary>
    public Vector3 ConsumeInput()
    {
        var input = Actor is Pawn pawn ? pawn.ConsumeMovementInput(_input) : _input;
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
        var wayOut = physics.Mover.FindWayOut(this, out var pinch);
        var blocker = move == default ? null : physics.Mover.Sweep(this, wayOut, move, crossed);
        var fraction = blocker?.Fraction ?? 1;
        Shift(wayOut + (move * fraction));

        // A handler that teleports it has ended the move.
        foreach (var passed in crossed)
            if (passed.Fraction <= fraction && passed is { Self.Link: { } self, Other.Link: { } other } && !IsDisplaced)
                physics.Overlaps.Begin(self, other);
        crossed.Clear();
        _crossed = crossed;
        hit = blocker ?? default;
        if (blocker is not null && IsValid) CollisionEvents.RaiseHit(World.Log, hit);
        if (IsValid) NotePinch(pinch);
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
        if (!IsDisplaced) Slide(move, hit, clipsVelocity: true);
        return true;
    }

    bool ISwept.PassesThrough(Collider other) => PassesThrough(other);

    internal virtual bool PassesThrough(Collider other) =>
        other.Actor.IsUnder(Actor) || _ignored?.Contains(other.Actor) == true;

    // A damaged save must not give it a move that no sweep can make.
    internal override void Resume(object? state)
    {
        if (!float.IsFinite(Velocity.LengthSquared())) Velocity = default;
        if (!float.IsFinite(_input.LengthSquared())) _input = default;
    }

    // So that input from the ticks of the pawn and its other components moves it in the same tick.
    private protected override void DeclareTickOrder()
    {
        if (Actor is Pawn) TickAfter(Actor);
    }

    /// <summary>The plane to slide along after a hit, and an upright one that stops the level part of the move first, or zero.</summary>
    private protected virtual (Vector3 Plane, Vector3 Wall) SurfacesOf(in Hit hit) => (hit.Normal, default);

    /// <summary>Runs after each safe move, with what it could not get out of.</summary>
    private protected virtual void NotePinch(in Hit? pinch)
    {
    }

    /// <summary>Moves it with no sweep, as a move of its own.</summary>
    private protected void Shift(Vector3 move)
    {
        var updated = Updated;
        if (move != default) updated.Position += move;
        _leftAt = updated.LocalPosition;
    }

    private protected void Slide(Vector3 move, Hit hit, bool clipsVelocity = false)
    {
        Span<Vector3> planes = stackalloc Vector3[MostSlides], walls = stackalloc Vector3[MostSlides];
        for (var count = 1; count <= MostSlides; count++)
        {
            (planes[count - 1], walls[count - 1]) = SurfacesOf(hit);
            if (clipsVelocity) Velocity = Sliding.Clip(Velocity, walls[..count], planes[..count]);
            // Always from the move that was asked for, so that a corner cannot turn it backwards.
            move *= 1 - hit.Fraction;
            var along = Sliding.Clip(move, walls[..count], planes[..count]);
            if (along.LengthSquared() < 1e-12f || !SafeMove(along, out hit) || IsDisplaced) return;
        }
    }
}
