namespace Galley;

/// <summary>What a character does to the simulated bodies that it walks into.</summary>
internal struct Pushing
{
    // A thing is kicked if it is no more than twice this many metres across, and the push could speed it up this much in a second.
    private const float LargestKicked = 0.35f;
    private const float KickAcceleration = 60;

    // Of the character's speed, so that what is kicked gets clear of its feet.
    private const float KickSpeed = 1.25f;

    // Metres a second. What was pushed in the last tick and is still slower than this is jammed.
    private const float Jammed = 0.02f;

    private Collider? _lastPushed;
    private long _lastTick;

    /// <summary>Whether the hit is on something that it kicks aside, and does not step on to.</summary>
    public readonly bool Kicks(in Hit hit, float force) =>
        hit.Other.Link is { Body: SimulatedBody { Parts.Count: 1, Rigid.Constraints.Count: 0 } body } link
        && body.Mass * KickAcceleration <= force && Vector3.LessThanOrEqualAll(link.Bounds.HalfSize, new(LargestKicked))
        && Sliding.Level(hit.Normal) != default && !IsJammed(body, -Sliding.Level(hit.Normal));

    /// <summary>Pushes what was hit, and gives the velocity into it that the character keeps by following it.</summary>
    /// <param name="hit">What blocks the character.</param>
    /// <param name="velocity">The character's, in metres a second.</param>
    /// <param name="wanted">The velocity that its input asks for.</param>
    /// <param name="force">The most newtons that it pushes with.</param>
    public Vector3 Push(in Hit hit, Vector3 velocity, Vector3 wanted, float force)
    {
        if (hit.Other.Link?.Body is not SimulatedBody body) return default;
        var direction = -Sliding.Level(hit.Normal);
        var (own, aim, speed) = (Vector3.Dot(velocity, direction), Vector3.Dot(wanted, direction), Vector3.Dot(body.Velocity, direction));
        if (own <= 0) return default;
        var isJammed = IsJammed(body, direction);
        // The force falls as the speed rises, as a walker's does, so each crate has one steady speed.
        var effort = aim > 0 ? force * Math.Clamp(1 - (speed / aim), 0, 1) : 0;
        var change = Kicks(hit, force) ? (own * KickSpeed) - speed : Math.Min(own - speed, effort * hit.Other.World.DeltaTime / body.Mass);
        if (change > 0) body.Velocity += direction * change;
        (_lastPushed, _lastTick) = (body.Owner.Collider, hit.Other.World.TickCount);
        return isJammed ? default : direction * Math.Clamp(speed + Math.Max(0, change), 0, own);
    }

    private readonly bool IsJammed(SimulatedBody body, Vector3 direction) => body.Owner.Collider == _lastPushed
        && body.Owner.Collider.World.TickCount == _lastTick + 1 && Vector3.Dot(body.Velocity, direction) < Jammed;
}
