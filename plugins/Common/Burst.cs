namespace Common;

/// <summary>Leaves an effect and a sound behind when its actor is destroyed. The effect takes its place and scale.</summary>
public sealed class Burst : SceneComponent
{
    [Property(Required = true)] public Asset<ParticleEffect> Effect { get; set; } = null!;

    /// <summary>Multiplies the effect's colours.</summary>
    [Property] public Color Tint { get; set; } = Color.White;

    [Property] public Asset<Sound>? Sound { get; set; }

    protected override void EndPlay(EndReason reason)
    {
        if (reason != EndReason.Destroyed) return;
        var particles = ParticleSystem.Spawn(World, Effect, Position);
        particles.Scale = Scale;
        particles.Tint = Tint;
        if (Sound is not null) World.Audio.Play(Sound, Position, pitch: World.Random.Range(0.9f, 1.1f));
    }
}
