using Galley.Hosting;

namespace Galley.Sdk.Tests.Particles;

/// <summary>A game with one particle system, on the actor Fire.</summary>
internal sealed class EffectProject : IDisposable
{
    public EffectProject(string emitters, string component = "", string otherActors = "", string settings = "")
    {
        Project.Settings(settings).Write("Fire.particles.yaml", $"emitters: [{emitters}]");
        Project.Write("Main.level.yaml", $$"""
            actors:
              Fire: {components: {Flames: {class: ParticleSystem, effect: ./Fire.particles, {{component}} } } }
              {{otherActors}}
            """);
    }

    public ScratchProject Project { get; } = new(typeof(ParticleModuleTests));

    public Game Game => field ??= Project.Play();

    public ParticleSystem System => Game.World.FindActor("Fire")!.GetComponent<ParticleSystem>()!;

    public int CountAfter(int ticks)
    {
        Game.Run(ticks);
        return System.ParticleCount;
    }

    public Vector3[] Positions() =>
        [.. Enumerable.Range(0, System.GetParticles(0).Count).Select(i => System.GetParticles(0).GetPosition(i))];

    public Vector3[] Velocities() =>
        [.. Enumerable.Range(0, System.GetParticles(0).Count).Select(i => System.GetParticles(0).GetVelocity(i))];

    public void Dispose() => Project.Dispose();
}
