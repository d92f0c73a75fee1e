namespace BlackHole;

/// <summary>A simulated thing that the hole can hold. Two that meet there bounce apart and go opposite ways.</summary>
public sealed class Debris : Actor
{
    private double _nextKick;

    [Property(Required = true)] public Collider Body { get; set; } = null!;

    /// <summary>Metres a second that a collision adds.</summary>
    [Property(Min = 0)] public float KickSpeed { get; set; } = 5;

    /// <summary>The least seconds between kicks.</summary>
    [Property(Min = 0)] public float KickInterval { get; set; } = 0.2f;

    [Property] public Reaction OnKicked { get; set; } = new();

    /// <summary>Which way round the hole draws it: 1 or -1, and 0 while it is free.</summary>
    [Property(ReadOnly = true)] public int Direction { get; set; }

    protected override void OnCollided(Hit hit)
    {
        if (Direction == 0 || hit.Actor is not Debris { Direction: not 0 } other) return;
        if (World.Time < Math.Max(_nextKick, other._nextKick)) return;
        var before = Direction;
        Kick(hit.Normal, -before);
        other.Kick(-hit.Normal, before);
    }

    private void Kick(Vector3 away, int direction)
    {
        Direction = direction;
        _nextKick = World.Time + KickInterval;
        Body.AddVelocity(away * KickSpeed);
        OnKicked.Run(this);
    }
}
