namespace Galley;

/// <summary>Flies where its input points, with no gravity.</summary>
public class FloatingPawnMovement : MovementComponent
{
    /// <summary>Metres a second at full input.</summary>
    [Property(Min = 0)] public float MaxSpeed { get; set; } = 12;

    /// <summary>Metres a second squared at full input.</summary>
    [Property(Min = 0)] public float Acceleration { get; set; } = 40;

    /// <summary>Metres a second squared with no input, or above its top speed.</summary>
    [Property(Min = 0)] public float Deceleration { get; set; } = 80;

    /// <summary>How fast its velocity swings round to the input, as a rate a second. Zero drifts through turns.</summary>
    [Property(Min = 0)] public float TurningBoost { get; set; } = 8;

    /// <inheritdoc/>
    protected override void Tick(float deltaTime)
    {
        var input = ConsumeInput();
        var speed = Velocity.Length();
        var limit = Math.Max(MaxSpeed * input.Length(), speed - (Deceleration * deltaTime));
        if (input != default)
            Velocity = Vector3.Lerp(Velocity, input.Normalized() * speed, Math.Min(1, TurningBoost * deltaTime));
        Velocity = (Velocity + (input * (Acceleration * deltaTime))).ClampLength(limit < 1e-4f ? 0 : limit);
        MoveAndSlide(Velocity * deltaTime);
    }
}
