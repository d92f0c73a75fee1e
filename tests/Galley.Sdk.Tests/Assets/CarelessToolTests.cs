using Galley.Hosting;
using Galley.Packages;

namespace Galley.Sdk.Tests.Assets;

/// <summary>Checksums catch damage, but not a tool that writes wrong values and seals them properly.</summary>
public sealed class CarelessToolTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject()
        .Write("Wood.tga", TinyAssets.Tga())
        .Write("Rig.gltf", TinyRig.Gltf())
        .Write("Kit.gltf", TinyAssets.Gltf())
        .Write("Wood.material.yaml", "{baseColor: '#ff8030', baseColorTexture: ./Wood.tga, blend: additive, roughness: 0.3}")
        .Write("Fire.particles.yaml", """
            emitters:
              - name: Flames
                material: ./Wood.material
                modules:
                  - {class: SpawnRate, rate: 200}
                  - {class: Lifetime, seconds: {min: 0.5, max: 1}}
                  - {class: Drag, drag: 2}
              - {name: Old, enabled: false}
            """)
        .Write("Hud.widget.yaml", """
            values: {coins: 0}
            elements:
              Status:
                class: Panel
                offset: [20, 10]
                stack: Column
                elements: {Coins: {class: Label, text: "Coins: {coins}", size: [200, 30]}, Health: {class: Bar}, Go: {class: Button}}
            """)
        .Write("Crate.actor.yaml", """
            tags: [prop]
            lifeSpan: 9
            components:
              Body: {class: BoxCollider, size: [1, 2, 1], simulatePhysics: true, mass: 20, friction: 0.2, velocity: [1, 0, 0]}
              Hinge: {class: HingeJoint, axis: [0, 0, 1], limits: {min: -30, max: 60}, motorSpeed: 9, motorTorque: 5}
              Visual: {class: MeshRenderer, mesh: ./Rig.gltf, scale: [2, 2, 2]}
              Moves: {class: Animator, clip: Slide, speed: 2}
              Smoke: {class: ParticleSystem, effect: ./Fire.particles, attach: Visual, socket: Hand}
            """)
        .Write("Main.level.yaml", """
            actors:
              Ground: {components: {Body: {class: MeshCollider, mesh: ./Kit.gltf}, Hud: {class: Widget, layout: ./Hud.widget}}}
              Crate: {extends: ./Crate.actor, position: [0, 1, 0], rotation: [0, 30, 0], components: {Body: {mass: 50}}}
              Ball: {components: {Body: {class: SphereCollider, radius: 0.3}, Flight: {class: ProjectileMovement, velocity: [0, 2, 0]}}}
              Rock: {components: {Body: {class: ConvexCollider, mesh: ./Kit.gltf, simulatePhysics: true}}}
              Hero: {class: Character, position: [0, 3, 0]}
            """);

    public void Dispose() => _project.Dispose();

    [Fact]
    public void Wrong_values_under_valid_checksums_play_or_are_refused()
    {
        _project.Play().Run(3);
        using var mounts = new Mounts([Build.Open(_project.BuildFolder)]);
        var assets = mounts.List();
        var words = assets.SelectMany(asset => ValueMutations.WordsIn(asset.Read()).Append(asset.Entry.Id)).Distinct().ToList();
        var (random, rounds, refused) = (new Random(1), Fuzzing.Rounds(300), 0);
        var crashes = new Dictionary<string, string>();
        for (var round = 0; round < rounds; round++)
        {
            var values = assets.ConvertAll(asset => asset.Read());
            var victim = random.Next(assets.Count);
            var change = assets[victim].Entry.Id + ValueMutations.ChangeOne(values[victim], words, random);
            var folder = Seal(mounts.Builds[0].Manifest, assets, values);
            var thrown = Record.Exception(() => Play(folder, assets[victim].Entry));
            if (thrown is GalleyException) refused++;
            else if (thrown is not null) crashes.TryAdd(thrown.StackTrace ?? "", $"{change}: {thrown}");
        }
        Assert.True(crashes.Count == 0, string.Join("\n\n", crashes.Values));
        Assert.InRange(refused, 1, rounds - 1);
    }

    private static void Play(string folder, PackageEntry changed)
    {
        using var game = Game.Open(new(folder) { Report = _ => { } });
        for (var tick = 0; tick < 4; tick++) game.Tick();
        JsonOutput.Write(Stream.Null, WorldDump.Of(game.World));
        // With no window, nothing else would ask for these.
        if (changed.Kind is "texture" or "material") game.World.Assets.Load<object>(changed.Id);
    }

    private string Seal(Manifest manifest, List<StoredAsset> assets, List<Value> values)
    {
        var packed = values.ConvertAll(Payload.Pack);
        var writer = PackageWriter.Of(
            assets.Select((asset, at) => asset.Entry with { Payload = packed[at].Payload }),
            (entry, output) => output.Write(packed.Find(item => item.Payload == entry.Payload).Stored.Span));
        using var package = new MemoryStream();
        writer.WriteTo(package);
        _project.WriteFile("changed/all.gpak", package.ToArray());
        _project.WriteFile($"changed/{Manifest.FileName}", (manifest with { Packages = [new("all.gpak", writer.Identity)] }).ToBytes());
        return _project.PathOf("changed");
    }
}
