using System.Runtime.InteropServices;
using Galley.Player.Rendering;

namespace Galley.Player.Tests.Rendering;

public sealed class RendererTests : InProcessWindow
{
    public RendererTests() => Project
        .Write("Card.tga", TestCard.Quarters(8, 8, 0xffffffff, 0xffffffff, 0xffffffff, 0xffffffff))
        .Write("Red.material.yaml", "{baseColor: '#c80000', unlit: true, baseColorTexture: ./Card.tga}")
        .Write("Rig.gltf", TinyRig.Gltf())
        .Write("Smoke.particles.yaml",
            "emitters: [{modules: [{class: SpawnBurst}, {class: Lifetime, seconds: 9}, {class: SphereShape}], loops: 1}]")
        .Write("Ui.strings.yaml", "languages: {en: {score: 'Score {score}'}}")
        .Write("Hud.widget.yaml", """
            elements:
              Menu:
                class: Panel
                size: [400, 0]
                stack: Column
                elements: {A: {class: Button, text: ./Ui.strings#score}, B: {class: Bar}, C: {class: Image, texture: ./Card.tga}}
            """)
        .Write("Beep.wav", TinyAssets.Wav(0.1f))
        .Write("Empty.level.yaml", "actors: {}")
        .Write("Main.level.yaml", """
            actors:
              Box: {components: {Mesh: {class: MeshRenderer, mesh: /Engine/Cube, material: ./Red.material}}}
              Rest:
                position: [0, -1.5, 0]
                components:
                  Rig: {class: MeshRenderer, mesh: ./Rig.gltf}
                  Moves: {class: Animator, clip: Bulge}
                  Smoke: {class: ParticleSystem, effect: ./Smoke.particles}
                  Label: {class: TextRenderer, text: Hello}
                  Hud: {class: Widget, layout: ./Hud.widget}
                  Hum: {class: SoundSource, sound: ./Beep.wav, autoPlay: true, loop: true}
                  Zone: {class: ConvexCollider, mesh: /Engine/Cone}
                  Bulb: {class: PointLight}
                  Sun: {class: DirectionalLight}
            """);

    [SkippableFact]
    public void Ten_thousand_equal_meshes_take_one_draw_call_a_pass_and_those_out_of_view_are_culled() => With((game, renderer) =>
    {
        game.World.FindActor("Rest")!.Destroy();
        for (var i = 1; i < 10_100; i++)
        {
            var box = new MeshRenderer { Mesh = "/Engine/Cube", Material = "/Game/Red.material", LocalScale = new(0.01f) };
            game.World.Spawn<Actor>(new Vector3(i < 10_000 ? i % 100 / 100f : 500, i / 10_000f, 0)).AddComponent(box);
        }
        renderer.Draw(Front, Side, Side);

        var statistics = renderer.Statistics;
        Assert.Equal((10_100, 10_000), (statistics.Meshes, statistics.MeshesInView));
        Assert.Equal(new(1, 120_000), statistics[RenderPass.NearShadow]);
        Assert.Equal(new(2, 120_000), statistics[RenderPass.Solid]);
    });

    [SkippableFact]
    public void A_steady_frame_allocates_nothing_and_closing_the_level_frees_the_gpu() => With((game, renderer) =>
    {
        renderer.Notice = "Hello";
        renderer.ToggleStatistics();
        long before = 0;
        for (var frame = 0; frame < 8; frame++)
        {
            if (frame == 3) before = GC.GetAllocatedBytesForCurrentThread();
            renderer.History.Remember(game.World);
            game.Tick();
            foreach (var hud in game.World.All<Widget>()) hud.SetValue("score", 12);
            game.World.Debug.Print("Steady", key: "state");
            game.World.Debug.Sphere(default, 1);
            renderer.History.Blend = 0.5f;
            renderer.Draw(Front, Side, Side);
        }
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal((2, 1), (renderer.Statistics.MeshesOnGpu, renderer.Statistics.TexturesOnGpu));

        game.World.OpenLevel(new("/Game/Empty.level"));
        game.Tick();
        renderer.Draw(Front, Side, Side);
        Assert.Equal((0, 0), (renderer.Statistics.MeshesOnGpu, renderer.Statistics.TexturesOnGpu));
    });

    [SkippableFact]
    public void A_frame_between_ticks_shows_half_a_move_a_changed_material_and_the_notice() => With((game, renderer) =>
    {
        var box = game.World.FindActor("Box")!;
        renderer.History.Remember(game.World);
        box.Position = new(3, 0, 0);
        box.GetComponent<MeshRenderer>()!.GetMaterialInstance().BaseColor = Color.FromHex("#00c800");
        (renderer.History.Blend, renderer.Notice) = (0.5f, "Oops");

        var picture = Shot(renderer);
        picture.Shows(new(0, 200, 0), 1.5f, 0);
        Assert.True(picture[2, 2] is { Z: < 60 } corner && corner.X > corner.Z);
    });

    [SkippableFact]
    public void An_asset_that_does_not_load_is_one_error_and_the_rest_is_drawn() => With((game, renderer) =>
    {
        game.World.Spawn<Actor>().AddComponent(new MeshRenderer { Mesh = "/Game/Gone.glb" }).Actor.AddComponent<TextRenderer>();
        renderer.Draw(Front, Side, Side);

        Shot(renderer).Shows(new(200, 0, 0), 0, 0);
        Assert.StartsWith("error: /Game/Gone.glb is not in the build", Assert.Single(Project.Reports).Text, StringComparison.Ordinal);
    });

    [SkippableFact]
    public void Normal_maps_tilt_the_same_way_with_tangents_without_them_and_mirrored()
    {
        // The quarters tilt up, down, left and right; the light comes from the upper left.
        Project.Settings(Settings + "\nimport: [{match: Bumps.tga, normalMap: true, compression: none}]")
            .Write("Bumps.tga", TestCard.Quarters(16, 16, 0xff80dada, 0xff8025da, 0xff2580da, 0xffda80da))
            .Write("Bumps.material.yaml", "normalTexture: ./Bumps.tga")
            .Write("Bumps.actor.yaml", "components: {Mesh: {class: MeshRenderer, mesh: /Engine/Plane, material: ./Bumps.material}}")
            .Write("Main.level.yaml", """
                actors:
                  Sun: {rotation: [-35, -45, 0], components: {Light: {class: DirectionalLight}, Sky: {class: Sky, ambient: 0}}}
                  Tangents: {extends: ./Bumps.actor, position: [-1, 1, 0], rotation: [90, 0, 0]}
                  Mirrored: {extends: ./Bumps.actor, position: [1, 1, 0], rotation: [90, 0, 0], scale: [-1, 1, 1]}
                  None: {extends: ./Bumps.actor, position: [-1, -1, 0], scale: [2, 2, 2], components: {Mesh: {mesh: ./Rig.gltf}}}
                  Both: {extends: ./Bumps.actor, position: [1, -1, 0], scale: [-2, 2, 2], components: {Mesh: {mesh: ./Rig.gltf}}}
                """);
        With((game, renderer) =>
        {
            var picture = Shot(renderer);
            foreach (var (x, y) in new[] { (-1, 1), (1, 1), (-1, -1), (1, -1) })
            {
                Assert.True(picture.At(x * 1.25f, y + 0.25f).X > picture.At(x * 0.75f, y + 0.25f).X + 100, $"Up is dark at {x}, {y}.");
                Assert.True(picture.At(x - 0.25f, y - 0.25f).X > picture.At(x + 0.25f, y - 0.25f).X + 100, $"Left is dark at {x}, {y}.");
            }
            Assert.Equal(
                [true, true, false, false], game.World.All<MeshRenderer>().Select(mesh => mesh.Model!.Meshes[0].Parts[0].HasTangents));
        });
    }

    [SkippableFact]
    public void Fog_takes_light_with_distance_and_exposure_scales_it() => With((game, renderer) =>
    {
        game.World.Spawn<Actor>().AddComponent(new Sky { FogDensity = MathF.Log(2) / 9.5f, FogColor = new(0, 0, 1), Exposure = 0.5f });
        Shot(renderer).Shows(new(106, 0, 137), 0, 0);
    });

    [SkippableFact]
    public void A_mesh_of_more_vertices_than_sixteen_bits_can_count_is_drawn_whole()
    {
        const int Count = 260;
        var corners = Enumerable.Range(0, Count * Count).Select(i => new Vector3(i % Count, i / Count, 0) * 3 / (Count - 1)).ToArray();
        var indices = Enumerable.Range(0, Count * (Count - 1)).Where(i => i % Count < Count - 1)
            .SelectMany(i => new[] { i, i + 1, i + Count, i + 1, i + Count + 1, i + Count }).ToArray();
        byte[] data = [.. MemoryMarshal.AsBytes(corners.AsSpan()), .. MemoryMarshal.AsBytes(indices.AsSpan())];
        Project.Write("Sheet.bin", data).Write("Sheet.gltf", $$"""
            {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
             "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}] }],
             "accessors": [
               {"bufferView": 0, "componentType": 5126, "count": {{corners.Length}}, "type": "VEC3", "min": [0, 0, 0], "max": [3, 3, 0]},
               {"bufferView": 1, "componentType": 5125, "count": {{indices.Length}}, "type": "SCALAR"}],
             "bufferViews": [{"buffer": 0, "byteLength": {{corners.Length * 12}} },
               {"buffer": 0, "byteOffset": {{corners.Length * 12}}, "byteLength": {{indices.Length * 4}} }],
             "buffers": [{"uri": "Sheet.bin", "byteLength": {{data.Length}} }]}
            """).Write("Main.level.yaml", """
            actors:
              Sheet: {position: [-1.5, -1.5, 0], components: {Mesh: {class: MeshRenderer, mesh: ./Sheet.gltf, material: ./Red.material}}}
            """);
        With((_, renderer) =>
        {
            var picture = Shot(renderer);
            for (var pixel = 0; pixel < 94 * 94; pixel++) picture.Shows(new(200, 0, 0), (pixel % 94 - 47) / 32f, (pixel / 94 - 47) / 32f);
            Assert.Equal(2, renderer.Statistics.MeshesOnGpu);
        });
    }

    [SkippableFact]
    public void Every_number_of_samples_and_a_window_of_one_pixel_can_be_drawn() => With((game, renderer) =>
    {
        game.World.FindActor("Rest")!.Destroy();
        var gl = GlLibrary.Load();
        for (var samples = 1; samples <= 16; samples++) RenderTarget.WithDepth(gl, 8, 8, GlEnum.Rgba16F, samples).Dispose();
        Assert.InRange(new Picture(renderer.Capture(Front with { OrthographicHeight = 0.1f }, 1, 1), 1)[0, 0].X, 190, 210);
    });
}
