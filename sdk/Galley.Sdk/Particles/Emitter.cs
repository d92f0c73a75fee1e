namespace Galley;

/// <summary>How much of an effect runs.</summary>
public enum ParticleDetail
{
    /// <summary>Only what the effect cannot do without.</summary>
    Low,

    /// <summary>All but the finest emitters.</summary>
    Medium,

    /// <summary>Every emitter.</summary>
    High,
}

internal enum ParticleSpace { World, Local }

internal enum ParticleFacing { Camera, Velocity }

/// <summary>From this distance to the camera on, fewer particles are born.</summary>
/// <param name="Distance">In metres.</param>
/// <param name="Rate">Multiplies the number born; 0 stops the emitter.</param>
internal readonly record struct EmitterLod([property: Property(Min = 0)] float Distance, [property: Property(Min = 0)] float Rate);

/// <summary>A texture that is a grid of frames, read in rows from the top left.</summary>
internal sealed class Flipbook
{
    /// <summary>Frames across.</summary>
    [Property(Min = 1, Max = 256)] public int Columns { get; init; } = 1;

    /// <summary>Frames down.</summary>
    [Property(Min = 1, Max = 256)] public int Rows { get; init; } = 1;

    /// <summary>Frames a second, looping. Zero plays them once over each particle's life.</summary>
    [Property(Min = 0)] public float Rate { get; init; }
}

/// <summary>One stream of particles in an effect.</summary>
internal sealed class Emitter
{
    public const int MostParticles = 1_000_000;
    public const float ShortestDuration = 0.01f;

    /// <summary>Names it for code, and for an effect that extends this one.</summary>
    [Property] public string Name { get; init; } = "";

    /// <summary>A disabled emitter is cooked down to its index and name, and its assets do not ship.</summary>
    [Property] public bool Enabled { get; init; } = true;

    /// <summary>What its particles are drawn with. A sprite with no texture is a soft disc.</summary>
    [Property] public Asset<Material>? Material { get; init; }

    /// <summary>Draws each particle as this model, in place of a sprite.</summary>
    [Property] public Asset<Model>? Mesh { get; init; }

    /// <summary>Seconds in one loop. Bursts and curves count from its start.</summary>
    [Property(Min = 0.01)] public float Duration { get; init; } = 1;

    /// <summary>How many loops it runs. Zero is for ever.</summary>
    [Property(Min = 0)] public int Loops { get; init; }

    /// <summary>Seconds before the first loop.</summary>
    [Property(Min = 0)] public float Delay { get; init; }

    /// <summary>In world space particles are left behind when the component moves; in local space they move with it.</summary>
    [Property] public ParticleSpace Space { get; init; }

    /// <summary>The most particles alive at once. Memory is taken only as they are born.</summary>
    [Property(Min = 1, Max = MostParticles)] public int Capacity { get; init; } = MostParticles;

    /// <summary>The least detail of a particle system at which it runs.</summary>
    [Property] public ParticleDetail Detail { get; init; }

    /// <summary>Lower birth rates far from the game's camera.</summary>
    [Property] public EmitterLod[] Lods { get; init; } = [];

    /// <summary>Whether a particle faces the camera or points along its velocity.</summary>
    [Property] public ParticleFacing Facing { get; init; }

    /// <summary>Lengthens a sprite that points along its velocity by the way that it goes in so many seconds.</summary>
    [Property(Min = 0)] public float Stretch { get; init; } = 0.05f;

    /// <summary>Plays the texture as a grid of frames.</summary>
    [Property] public Flipbook? Flipbook { get; init; }

    /// <summary>What makes and changes its particles, run in this order.</summary>
    [Property] public List<ParticleModule> Modules { get; init; } = [];

    public bool IsSound => Modules?.Contains(null!) == false && Name is not null && Lods is not null
        && Duration >= ShortestDuration && Capacity is >= 1 and <= MostParticles && Flipbook is null or { Columns: > 0, Rows: > 0 };

    /// <summary>What multiplies the number born, at a distance from the camera.</summary>
    public float RateAt(float distance)
    {
        var chosen = new EmitterLod(-1, 1);
        foreach (var lod in Lods)
            if (distance >= lod.Distance && lod.Distance > chosen.Distance) chosen = lod;
        return chosen.Rate;
    }
}
