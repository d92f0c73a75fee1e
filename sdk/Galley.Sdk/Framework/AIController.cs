namespace Galley;

/// <summary>Controls a pawn for the game. It steers in straight lines; it finds no paths.</summary>
public class AIController : Controller
{
    private Actor? _followed;
    private Vector3? _destination;
    private float _nearEnough;

    /// <summary>Raised when its pawn has reached where it was sent.</summary>
    public event Action? Arrived;

    /// <summary>An actor to keep looking at. With none, it looks where it goes.</summary>
    [Property] public Actor? Focus { get; set; }

    /// <summary>Whether its pawn is on its way somewhere.</summary>
    [Property] public bool IsMoving => _destination is not null;

    /// <summary>Sends its pawn to within so many metres of a point. A character's height does not count.</summary>
    [Callable]
    public void MoveTo(Vector3 destination, float within = 0.5f) => (_followed, _destination, _nearEnough) = (null, destination, within);

    /// <summary>Sends its pawn after an actor, until it is within so many metres.</summary>
    public void MoveToActor(Actor target, float within = 1)
    {
        ArgumentNullException.ThrowIfNull(target);
        (_followed, _destination, _nearEnough) = (target, target.Position, within);
    }

    /// <summary>Gives up the move.</summary>
    [Callable]
    public void StopMoving() => (_followed, _destination) = (null, null);

    /// <summary>Whether nothing that blocks Visibility lies between its pawn and an actor.</summary>
    public bool CanSee(Actor target) => Pawn is { } pawn && target is { IsValid: true }
        && (!World.Physics.Raycast(pawn.Position, target.Position, out var hit, new() { Ignore = pawn })
            || hit.Actor.IsUnder(target));

    /// <summary>Steers the pawn. An override must call the base.</summary>
    protected override void Tick(float deltaTime)
    {
        if (Pawn is not { } pawn) return;
        if (_followed is not null) _destination = _followed.IsValid ? _followed.Position : null;
        if (Focus is { IsValid: true }) ControlRotation = Angles.LookingAlong(Focus.Position - pawn.Position);
        if (_destination is not { } destination) return;
        var way = destination - pawn.Position;
        if (pawn.GetComponent<IWalker>() is not null) way.Y = 0;
        if (way.Length() <= _nearEnough)
        {
            StopMoving();
            World.Log.Raise(this, nameof(Arrived), Arrived);
            return;
        }
        if (Focus is not { IsValid: true }) ControlRotation = Angles.LookingAlong(way);
        pawn.AddMovementInput(way.Normalized());
    }
}
