namespace Galley;

/// <summary>
/// One step of an emitter. Every instance of an effect shares it, so it must not change once loaded.
/// In YAML it also takes <c>name</c> and <c>enabled</c>, which the cook uses up.
/// </summary>
public abstract class ParticleModule
{
    /// <summary>How many particles it asks for in this step of the loop. Fractions add up over time.</summary>
    public virtual float Emit(EmitterState emitter) => 0;

    /// <summary>Sets up newborn particles, in the component's own space.</summary>
    public virtual void Initialize(ParticleBatch particles, EmitterState emitter)
    {
    }

    /// <summary>Changes living particles before they move, in the emitter's space. It runs once a tick for each batch.</summary>
    public virtual void Update(ParticleBatch particles, EmitterState emitter)
    {
    }
}
