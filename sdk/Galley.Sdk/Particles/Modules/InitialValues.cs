namespace Galley;

/// <summary>Sets how long particles live. Without it they live for a second.</summary>
internal sealed class Lifetime : ParticleModule
{
    /// <summary>Seconds from birth to death.</summary>
    [Property(Min = 0)] public ParticleValue Seconds { get; init; } = 1;

    public override void Initialize(ParticleBatch particles, EmitterState emitter)
    {
        Seconds.Fill(particles[ParticleChannel.AgeRate], emitter);
        foreach (ref var rate in particles.Vectors(ParticleChannel.AgeRate)) rate = Vector<float>.One / Vector.Max(rate, new(1e-6f));
    }
}

/// <summary>Adds to particles' velocity at birth.</summary>
internal sealed class InitialVelocity : ParticleModule
{
    /// <summary>Metres a second.</summary>
    [Property] public ParticleValue Speed { get; init; } = 1;

    /// <summary>Which way, in the component's space.</summary>
    [Property] public Vector3 Direction { get; init; } = Vector3.UnitY;

    /// <summary>Degrees by which a particle may stray from the direction: 180 is any way.</summary>
    [Property(Min = 0, Max = 180)] public float Spread { get; init; }

    public override void Initialize(ParticleBatch particles, EmitterState emitter)
    {
        var cone = new DirectionCone(Direction, Spread);
        var speed = Speed.RangeNow(emitter);
        for (var i = 0; i < particles.Count; i++)
            particles.SetVelocity(i, particles.GetVelocity(i) + (cone.Pick(emitter.Random) * emitter.Random.Range(speed)));
    }
}

/// <summary>Sets particles' size at birth. Without it the size is 0.2.</summary>
internal sealed class InitialSize : ParticleModule
{
    /// <summary>A sprite's width in metres, or a mesh's scale.</summary>
    [Property(Min = 0)] public ParticleValue Size { get; init; } = ParticleBuffer.DefaultSize;

    public override void Initialize(ParticleBatch particles, EmitterState emitter) => Size.Fill(particles[ParticleChannel.Size], emitter);
}

/// <summary>Turns particles at birth, and sets them spinning. A mesh tumbles.</summary>
internal sealed class InitialRotation : ParticleModule
{
    /// <summary>Degrees, anticlockwise.</summary>
    [Property] public ParticleValue Angle { get; init; } = new FloatRange(0, 360);

    /// <summary>Degrees a second.</summary>
    [Property] public ParticleValue Spin { get; init; } = 0;

    public override void Initialize(ParticleBatch particles, EmitterState emitter)
    {
        Angle.Fill(particles[ParticleChannel.Rotation], emitter);
        Spin.Fill(particles[ParticleChannel.Spin], emitter);
    }
}

/// <summary>Sets particles' colour at birth, which multiplies the material's.</summary>
internal sealed class InitialColor : ParticleModule
{
    /// <summary>The colour.</summary>
    [Property] public Color Color { get; init; } = Color.White;

    /// <summary>With a second colour, each particle gets a random blend of the two.</summary>
    [Property] public Color? To { get; init; }

    public override void Initialize(ParticleBatch particles, EmitterState emitter)
    {
        if (To is not { } to) particles.Colors.Fill(Color);
        else foreach (ref var color in particles.Colors) color = ColorOverLife.Blend(Color, to, emitter.Random.NextFloat());
    }
}
