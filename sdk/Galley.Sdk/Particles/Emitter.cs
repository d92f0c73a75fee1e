namespace Galley;

/// <summary>One stream of particles in an effect.</summary>
internal sealed class Emitter
{
    /// <summary>Names it for code, and for an effect that extends this one.</summary>
    [Property] public string Name { get; init; } = "";

    /// <summary>A disabled emitter is cooked down to its index and name, and its assets do not ship.</summary>
    [Property] public bool Enabled { get; init; } = true;

    /// <summary>What its particles are drawn with.</summary>
    [Property] public Asset<Material>? Material { get; init; }

    /// <summary>Draws each particle as this model, in place of a sprite.</summary>
    [Property] public Asset<Model>? Mesh { get; init; }

    /// <summary>What makes and changes its particles, run in this order.</summary>
    [Property] public List<ParticleModule> Modules { get; init; } = [];
}
