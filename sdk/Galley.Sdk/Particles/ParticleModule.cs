namespace Galley;

/// <summary>One step of an emitter. In YAML it also takes <c>name</c> and <c>enabled</c>, which the cook uses up.</summary>
public abstract class ParticleModule;
