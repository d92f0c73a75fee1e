namespace Galley;

/// <summary>Gives a steady stream of particles.</summary>
internal sealed class SpawnRate : ParticleModule
{
    /// <summary>Particles a second.</summary>
    [Property(Min = 0)] public ParticleValue Rate { get; init; } = 10;

    public override float Emit(EmitterState emitter) => Rate.Sample(emitter) * emitter.DeltaTime;
}

/// <summary>Gives many particles at once, in each loop.</summary>
internal sealed class SpawnBurst : ParticleModule
{
    /// <summary>How many.</summary>
    [Property(Min = 0)] public ParticleValue Count { get; init; } = 30;

    /// <summary>Seconds into the loop.</summary>
    [Property(Min = 0)] public float Time { get; init; }

    public override float Emit(EmitterState emitter) => emitter.Passes(Time) ? MathF.Round(Count.Sample(emitter)) : 0;
}
