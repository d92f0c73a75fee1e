namespace Galley;

/// <summary>A cooked <c>.particles.yaml</c>. It holds only enabled modules, so nothing checks a flag while it runs.</summary>
public sealed class ParticleEffect : ICookedAsset
{
    internal ParticleEffect()
    {
    }

    /// <summary>The emitters, drawn in this order.</summary>
    [Property] internal List<Emitter> Emitters { get; init; } = [];

    void ICookedAsset.Validate()
    {
        if (Emitters is null || Emitters.Exists(emitter => emitter?.Modules is null || emitter.Modules.Contains(null!)))
            throw new InvalidDataException("an emitter or module is missing");
    }

    Dictionary<string, object?> ICookedAsset.Describe() => [];
}
