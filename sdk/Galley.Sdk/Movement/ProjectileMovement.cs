namespace Galley;

/// <summary>Flies, falls and bounces. It is swept, so no speed carries it through a wall.</summary>
public class ProjectileMovement : MovementComponent
{
    private const int MostBounces = 4;

    /// <summary>Raised after each bounce, when <see cref="MovementComponent.Velocity"/> is already the new one.</summary>
    public event Action<Hit>? Bounced;

    /// <summary>Raised when it comes to rest.</summary>
    public event Action<Hit>? Stopped;

    /// <summary>Metres a second that it starts with, straight ahead, unless it is given a velocity.</summary>
    [Property(Min = 0)] public float InitialSpeed { get; set; }

    /// <summary>The most metres a second. Zero is no limit.</summary>
    [Property(Min = 0)] public float MaxSpeed { get; set; }

    /// <summary>What gravity is multiplied by.</summary>
    [Property] public float GravityScale { get; set; } = 1;

    /// <summary>The part of its speed into a surface that a bounce gives back. At zero it stops where it hits.</summary>
    [Property(Min = 0, Max = 1)] public float Restitution { get; set; }

    /// <summary>The speed along a surface that a bounce takes, as a part of the speed into it.</summary>
    [Property(Min = 0)] public float Friction { get; set; } = 0.2f;

    /// <summary>It stops when a bounce leaves it fewer metres a second than this.</summary>
    [Property(Min = 0)] public float StopSpeed { get; set; } = 0.2f;

    /// <summary>Whether it faces the way that it flies.</summary>
    [Property] public bool RotationFollowsVelocity { get; set; }

    /// <summary>Keeps its actor's owner and instigator from blocking it.</summary>
    [Property] public bool IgnoreInstigator { get; set; } = true;

    /// <summary>Whether it has come to rest. Giving it a velocity starts it again.</summary>
    [Property(ReadOnly = true)] public bool IsStopped { get; private set; }

    internal override bool PassesThrough(Collider other) => base.PassesThrough(other)
        || (IgnoreInstigator && (other.Actor.IsUnder(Actor.Instigator) || other.Actor.IsUnder(Actor.Owner)));

    /// <inheritdoc/>
    protected override void BeginPlay()
    {
        if (Velocity == default) Velocity = Limited(Updated.Forward * InitialSpeed);
    }

    /// <inheritdoc/>
    protected override void Tick(float deltaTime)
    {
        if (IsStopped && Velocity == default) return;
        IsStopped = false;
        for (var bounces = 0; bounces < MostBounces && deltaTime > 0 && !IsStopped && Enabled; bounces++)
        {
            var before = Limited(Velocity);
            var gravity = World.Physics.Gravity * GravityScale;
            var after = Velocity = Limited(before + (gravity * deltaTime));
            if (RotationFollowsVelocity && after != default) Updated.Rotation = Angles.LookingAlong(after);
            if (!SafeMove((before + after) * (deltaTime / 2), out var hit) || !IsValid || !Enabled) return;
            // A hit handler that has set the velocity has decided the bounce.
            if (Velocity == after) Bounce(hit);
            deltaTime *= 1 - hit.Fraction;
        }
    }

    private Vector3 Limited(Vector3 velocity) => MaxSpeed > 0 ? velocity.ClampLength(MaxSpeed) : velocity;

    private void Bounce(in Hit hit)
    {
        var into = Math.Max(0, -Vector3.Dot(Velocity, hit.Normal));
        Velocity = Interpolate.Towards(Velocity + (hit.Normal * into), default, Friction * into) + (hit.Normal * (into * Restitution));
        IsStopped = Restitution <= 0 || Velocity.Length() < StopSpeed;
        if (IsStopped) Velocity = default;
        else if (RotationFollowsVelocity) Updated.Rotation = Angles.LookingAlong(Velocity);
        if (IsStopped) World.Log.Raise(this, nameof(Stopped), Stopped, hit);
        else World.Log.Raise(this, nameof(Bounced), Bounced, hit);
    }
}
