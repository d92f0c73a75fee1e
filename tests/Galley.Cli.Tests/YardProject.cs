namespace Galley.Cli.Tests;

/// <summary>A project with one level, a crate in it, and a texture that nothing uses.</summary>
internal static class YardProject
{
    public static ScratchProject Make() => new ScratchProject()
        .Write("Props/Wood.tga", TinyAssets.Tga(size: 16))
        .Write("Props/Kit.gltf", TinyAssets.Gltf(image: "Wood.tga"))
        .Write("Spare.tga", TinyAssets.Tga())
        .Write("Props/Smoke.particles.yaml", """
            emitters: [{name: Puffs, modules: [{class: SpawnRate, rate: 100}, {class: Drag, enabled: false}]}, {name: Old, enabled: false}]
            """)
        .Write("Props/Crate.actor.yaml", """
            tags: [prop]
            components:
              Body: {class: BoxCollider, mass: 20}
              Visual: {class: MeshRenderer, mesh: ./Kit.gltf}
              Smoke: {class: ParticleSystem, effect: ./Smoke.particles}
            """)
        .Write(
            "Yard.level.yaml",
            "actors:\n  Crate1:\n    extends: ./Props/Crate.actor\n    position: [0, 4, 0]\n    components: {Body: {mass: 50}}");
}
