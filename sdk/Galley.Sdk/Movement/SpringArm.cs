namespace Galley;

/// <summary>Holds a camera behind it on the socket <c>End</c>, trailing smoothly and drawing in at walls.</summary>
public class SpringArm : SceneComponent, ICookCheck
{
    /// <summary>The socket at the arm's far end.</summary>
    public const string EndSocket = "End";

    private (Vector3 Origin, Quaternion Rotation)? _lagging;
    private Transform? _end;

    /// <summary>Makes an arm that ticks late, after what it follows has moved.</summary>
    public SpringArm() => TickGroup = TickGroup.Late;

    /// <summary>Metres along its +Z axis when nothing is in the way.</summary>
    [Property(Min = 0)] public float Length { get; set; } = 3;

    /// <summary>Metres that the end is shifted by in the arm's space, as for a view over the shoulder.</summary>
    [Property] public Vector3 SocketOffset { get; set; }

    /// <summary>How fast the end catches up with the arm's position, as a rate a second. Zero has no lag.</summary>
    [Property(Min = 0)] public float LagSpeed { get; set; }

    /// <summary>How fast the end catches up with the arm's rotation, as a rate a second. Zero has no lag.</summary>
    [Property(Min = 0)] public float RotationLagSpeed { get; set; }

    /// <summary>Metres that the end keeps from walls. Zero lets it pass through them.</summary>
    [Property(Min = 0)] public float ProbeRadius { get; set; } = 0.12f;

    /// <summary>The channel that a collider must block to draw the arm in.</summary>
    [Property, ProjectName(CollisionSettings.ChannelKind)]
    public string ProbeChannel { get; [param: ProjectName(CollisionSettings.ChannelKind)] set; } = "Camera";

    /// <summary>Whether it points as its pawn's controller looks, in place of its own rotation.</summary>
    [Property] public bool UseControlRotation { get; set; }

    /// <summary>Metres from the arm to its end now.</summary>
    [Property(ReadOnly = true)] public float CurrentLength { get; private set; }

    internal override IEnumerable<string> SocketNames => base.SocketNames.Append(EndSocket);

    /// <summary>Catches up at once, as is wanted after a teleport.</summary>
    [Callable]
    public void Snap()
    {
        _lagging = null;
        Follow(0);
    }

    /// <inheritdoc/>
    public virtual string? FindMistake() => Children.FirstOrDefault(child => child is Camera { Socket: null }) is { } camera
        ? $"'{camera.Name}' is attached to the start of the spring arm. Give it 'socket: {EndSocket}'."
        : null;

    /// <inheritdoc/>
    protected override void BeginPlay() => Snap();

    /// <inheritdoc/>
    protected override void Tick(float deltaTime) => Follow(deltaTime);

    /// <inheritdoc/>
    protected override Transform? FindSocket(string name) =>
        name == EndSocket ? _end ?? Transform.Identity with { Position = SocketOffset + (Vector3.UnitZ * Length) } : base.FindSocket(name);

    private void Follow(float deltaTime)
    {
        var place = WorldTransform;
        var (origin, rotation, _) = place;
        if (UseControlRotation && Actor is Pawn { Controller: { } controller }) rotation = controller.ControlRotation;
        if (_lagging is { } before)
        {
            origin = Interpolate.To(before.Origin, origin, deltaTime, LagSpeed);
            rotation = Interpolate.To(before.Rotation, rotation, deltaTime, RotationLagSpeed);
        }
        _lagging = (origin, rotation);

        var end = origin + Vector3.Transform(SocketOffset + (Vector3.UnitZ * Length), rotation);
        var filter = new QueryFilter { Channel = ProbeChannel, Ignore = Actor };
        if (ProbeRadius > 0
            && World.Physics.Queries.FirstObstacle(CollisionShape.Sphere(ProbeRadius), place.Position, end, filter) is { } fraction)
            end = Vector3.Lerp(place.Position, end, fraction);
        CurrentLength = Vector3.Distance(place.Position, end);
        _end = new Transform(end, rotation, place.Scale).RelativeTo(place);
        NotifySocketsMoved();
    }
}
