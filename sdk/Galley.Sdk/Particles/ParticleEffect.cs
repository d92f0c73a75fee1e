namespace Galley;

/// <summary>A cooked <c>.particles.yaml</c>. It holds only enabled modules, so nothing checks a flag while it runs.</summary>
public sealed class ParticleEffect : ICookedAsset, IAssetWithParts<Emitter>, IAssetWithParts<ParticleValue>
{
    internal ParticleEffect()
    {
    }

    /// <summary>The emitters, drawn in this order.</summary>
    [Property] internal List<Emitter> Emitters { get; init; } = [];

    IEnumerable<string> IAssetWithParts<Emitter>.PartNames => Emitters.Select(emitter => emitter.Name);

    IEnumerable<string> IAssetWithParts<ParticleValue>.PartNames => Emitters.SelectMany(emitter => emitter.Modules)
        .SelectMany(module => ClassInfo.Of(module.GetType()).Properties.Select(property => property.GetValue(module)))
        .Select(value => (value as ParticleValue)?.Parameter).OfType<string>().Distinct();

    /// <summary>The index of the emitter with this name, cooked out or not, or -1. Stripping changes no index.</summary>
    public int IndexOf(string emitter)
    {
        for (var index = 0; index < Emitters.Count; index++)
            if (Emitters[index].Name == emitter) return index;
        return -1;
    }

    // Its parts are only names for the cook to check.
    Emitter? IAssetWithParts<Emitter>.FindPart(string name) => null;

    ParticleValue? IAssetWithParts<ParticleValue>.FindPart(string name) => null;

    void ICookedAsset.Validate()
    {
        if (Emitters is null || Emitters.Exists(emitter => emitter?.IsSound != true))
            throw new InvalidDataException("an emitter or module is missing, or has a value out of range");
    }

    Dictionary<string, object?> ICookedAsset.Describe() => new()
    {
        ["emitters"] = Emitters.ConvertAll(emitter => new Dictionary<string, object?>
        {
            ["name"] = emitter.Name,
            ["cookedOut"] = !emitter.Enabled,
            ["material"] = emitter.Material?.Id,
            ["mesh"] = emitter.Mesh?.Id,
            ["modules"] = emitter.Modules.ConvertAll(module => new Dictionary<string, object?> { ["class"] = module.GetType().Name }),
        }),
    };
}
