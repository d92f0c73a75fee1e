namespace BlackHole;

/// <summary>Draws what falls into it round a spline, and then throws it all out. It ticks only while it holds something.</summary>
public sealed class Hole : Actor
{
    private readonly List<Debris> _held = [];
    private ScheduledTask? _cycle;
    private float _secondsHeld;
    private int _nextDirection = 1;

    public Hole() => TickEnabled = false;

    [Property(Required = true)] public Spline Path { get; set; } = null!;

    /// <summary>How fast things catch up with their point on the path, as a rate a second.</summary>
    [Property(Min = 0)] public float Pull { get; set; } = 2;

    /// <summary>Newton metres that tumble what it holds.</summary>
    [Property] public Vector3 Torque { get; set; } = new(1, 2, 0.5f);

    /// <summary>Seconds from the first capture to the throw.</summary>
    [Property(Min = 0)] public float HoldTime { get; set; } = 10;

    /// <summary>Metres a second of the throw: along the path, and upwards.</summary>
    [Property] public Vector2 ThrowSpeed { get; set; } = new(40, 20);

    [Property] public Reaction OnThrown { get; set; } = new();

    protected override void OnOverlapBegan(Overlap overlap)
    {
        // Only what falls: something thrown from just below passes through on its way up.
        if (overlap.Actor is not Debris { Direction: 0, Body.Velocity.Y: < 0 } debris) return;
        debris.Direction = _nextDirection;
        _nextDirection = -_nextDirection;
        debris.Body.UseGravity = false;
        debris.Body.Velocity = Vector3.Zero;
        _held.Add(debris);
        if (_cycle is not { IsActive: true }) _cycle = After(HoldTime, Throw);
        TickEnabled = true;
    }

    protected override void Tick(float deltaTime)
    {
        _secondsHeld += deltaTime;
        _held.RemoveAll(debris => !debris.IsValid);
        TickEnabled = _held.Count > 0;
        foreach (var debris in _held)
        {
            // The target passes one point of the spline each second.
            var target = Path.PositionAt(_secondsHeld * debris.Direction);
            debris.Body.Teleport(Interpolate.To(debris.Position, target, deltaTime, Pull));
            debris.Body.AddTorque(Torque * debris.Direction);
        }
    }

    private void Throw()
    {
        foreach (var debris in _held.Where(debris => debris.IsValid))
        {
            var alongPath = Path.DirectionAt(Path.NearestKey(debris.Position));
            debris.Body.Velocity = (alongPath * ThrowSpeed.X) + (Vector3.UnitY * ThrowSpeed.Y);
            debris.Body.UseGravity = true;
            debris.Direction = 0;
        }
        _held.Clear();
        TickEnabled = false;
        _secondsHeld = 0;
        OnThrown.Run(this);
    }
}
