namespace CollidingPawn;

/// <summary>Moves at a steady speed, and slides along whatever is in the way.</summary>
public sealed class SlidingMovement : MovementComponent
{
    /// <summary>Metres a second.</summary>
    [Property(Min = 0)] public float Speed { get; set; } = 1.5f;

    /// <summary>Metres a second that it sinks at, so that it comes down a ramp again.</summary>
    [Property(Min = 0)] public float SinkSpeed { get; set; } = 3;

    protected override void Tick(float deltaTime)
    {
        var move = ConsumeInput().ClampLength(1) * Speed * deltaTime;
        if (SafeMove(move, out var hit)) SlideAlongSurface(move, hit);
        SafeMove(-Vector3.UnitY * SinkSpeed * deltaTime, out _);
    }
}
