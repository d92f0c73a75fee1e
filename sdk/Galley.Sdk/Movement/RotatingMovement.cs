namespace Galley;

/// <summary>Turns at a steady rate. Nothing blocks it.</summary>
public class RotatingMovement : MovementComponent
{
    /// <summary>Degrees a second of pitch, yaw and roll.</summary>
    [Property] public Vector3 Rate { get; set; } = new(0, 180, 0);

    /// <summary>The point that it turns about, in metres in its own space.</summary>
    [Property] public Vector3 Pivot { get; set; }

    /// <summary>Whether it turns about its own axes. Otherwise it turns about its parent's, or the world's.</summary>
    [Property] public bool InLocalSpace { get; set; } = true;

    /// <summary>Sets <see cref="Rate"/>, for reactions.</summary>
    [Callable]
    public void SetRate(Vector3 rate) => Rate = rate;

    /// <inheritdoc/>
    protected override void Tick(float deltaTime)
    {
        if (Rate == default) return;
        var (position, before, scale) = Updated.LocalTransform;
        Quaternion turn = new Angles(Rate.X * deltaTime, Rate.Y * deltaTime, Rate.Z * deltaTime);
        var after = Quaternion.Normalize(InLocalSpace ? before * turn : turn * before);
        Updated.LocalTransform = new(position + (Vector3.Transform(Pivot, before) - Vector3.Transform(Pivot, after)), after, scale);
    }
}
