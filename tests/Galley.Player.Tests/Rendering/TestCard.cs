using Galley.Player.Tests.Windowing;

namespace Galley.Player.Tests.Rendering;

/// <summary>One screenshot of many small cases on black, taken by the player program after 30 ticks.</summary>
public sealed class TestCard
{
    private const string Level = """
        actors:
          Eye: {position: [0, 0, 10], components: {Lens: {class: Camera, orthographicHeight: 10}}}
          Night: {components: {Sky: {class: Sky, zenith: '#000', horizon: '#000', ground: '#000', showSun: false, bloom: 0}}}
          Sun: {rotation: [0, -45, 0], components: {Light: {class: DirectionalLight, intensity: 0.7}}}

          Upright: {extends: ./Card.actor, position: [-7, 4, 0]}
          Mirrored: {extends: ./Card.actor, position: [-5, 4, 0], scale: [-1, 1, 1]}
          Backwards: {extends: ./Card.actor, position: [-3, 4, 0], rotation: [-90, 0, 0]}
          Wide: {extends: ./Card.actor, position: [-1, 4, 0], components: {Mesh: {material: ./Wide.material}}}
          Tiny: {extends: ./Card.actor, position: [0.5, 4, 0], scale: [0.25, 1, 0.25], components: {Mesh: {material: ./Wide.material}}}
          Repeated: {extends: ./Card.actor, position: [2, 4, 0], components: {Mesh: {material: ./Repeat.material}}}
          Clamped: {extends: ./Card.actor, position: [4, 4, 0], components: {Mesh: {material: ./Clamp.material}}}
          Turned: {extends: ./Card.actor, position: [6, 4, 0], components: {Mesh: {material: ./Turned.material}}}

          Unmipped: {extends: ./Card.actor, position: [4, -3, 0], components: {Mesh: {material: ./Unmipped.material}}}
          Far: {extends: ./Card.actor, position: [6, -3, 0], scale: [0.25, 1, 0.25], components: {Mesh: {material: ./Unmipped.material}}}

          Blended: {extends: ./Card.actor, position: [-3, 2, 2], components: {Mesh: {material: ./alpha.material}}}
          BlendedBehind: {extends: ./Card.actor, position: [-3, 2, 1], components: {Mesh: {material: ./alpha.material, tint: '#000'}}}
          Opaque: {extends: ./Card.actor, position: [-7, 2, 1], components: {Mesh: {material: ./opaque.material}}}
          Masked: {extends: ./Card.actor, position: [-5, 2, 1], components: {Mesh: {material: ./mask.material}}}
          Added: {extends: ./Card.actor, position: [-1, 2, 1], components: {Mesh: {material: ./additive.material}}}
          Backdrop: {extends: ./Card.actor, position: [-4, 2, 0], scale: [8, 1, 1],
            components: {Mesh: {material: ./Flat.material, tint: '#0000c8'}}}
          Sprites: {position: [2, 2, 0], components: {Puffs: {class: ParticleSystem, effect: ./Two.particles}}}
          Text: {position: [6, 2, 0], components: {Label: {class: TextRenderer, text: IIII, fontSize: 1, align: left, color: '#00c800'}}}

          Wall: {extends: ./Card.actor, position: [-5, 0, 0], scale: [6, 1, 2], components: {Mesh: {material: null}}}
          Caster: {extends: ./Card.actor, position: [-7, 0, 1], components: {Mesh: {castShadow: true}}}
          NoCaster: {extends: ./Card.actor, position: [-4, 0, 1]}
          LampWall: {extends: ./Card.actor, position: [3, 0, 0], scale: [6, 1, 2], components: {Mesh: {material: null}}}
          Bulb: {position: [1, 0, 1], components: {Light: {class: PointLight, color: '#f00', intensity: 0.3, range: 2}}}
          Torch: {position: [5, 0, 1], components: {Light: {class: SpotLight, color: '#00f', intensity: 0.3, angle: 25}}}

          Skinned: {extends: ./Rig.actor, position: [-7, -3, 0]}
          Morphed: {extends: ./Rig.actor, position: [-5, -3, 0], components: {Moves: {clip: Bulge}}}
          Boneless: {extends: ./Rig.actor, position: [-3, -3, 0], components: {Mesh: {hiddenBones: [Arm]}}}
          Private: {extends: ./Card.actor, position: [0, -3, 0], components: {Mesh: {onlyOwnerSees: true}}}
          Hidden: {extends: ./Card.actor, position: [2, -3, 0], components: {Mesh: {visible: false}}}
        """;

    internal Picture Picture => field ??= Take();

    /// <summary>A TGA with rows from the top, whose quarters are given in reading order.</summary>
    internal static byte[] Quarters(int width, int height, params uint[] argb) =>
    [
        0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, (byte)width, 0, (byte)height, 0, 32, 0x28,
        .. Enumerable.Range(0, width * height).SelectMany(at =>
            BitConverter.GetBytes(argb[(at / width * 2 / height * 2) + (at % width * 2 / width)])),
    ];

    private static Picture Take()
    {
        using var display = new VirtualDisplay();
        using var project = new ScratchProject();
        uint[] colors = [0xffc80000, 0xff00c800, 0xff0000c8, 0xffc8c800];
        project.Settings("window: {width: 512, height: 320, shadowSize: 1024}\nimport: [{match: Tall.tga, mips: false}]")
            .Write("Main.level.yaml", Level)
            .Write("Tall.tga", Quarters(40, 72, colors))
            .Write("Unmipped.material.yaml", "{unlit: true, baseColorTexture: ./Tall.tga}")
            .Write("Rig.gltf", TinyRig.Gltf())
            .Write("Square.tga", Quarters(32, 32, colors)).Write("Wide.tga", Quarters(72, 40, colors))
            .Write("Fading.tga", Quarters(32, 32, 0x40c80000, 0xc0c80000, 0x40c80000, 0xc0c80000))
            .Write("Flat.material.yaml", "unlit: true")
            .Write("Card.material.yaml", "{unlit: true, baseColorTexture: ./Square.tga}")
            .Write("Wide.material.yaml", "{unlit: true, baseColorTexture: ./Wide.tga}")
            .Write("Repeat.material.yaml", "{extends: ./Card.material, baseColorMapping: {offset: [0.5, 0]}}")
            .Write("Clamp.material.yaml", "{extends: ./Card.material, baseColorMapping: {scale: [2, 2], wrapU: clamp, wrapV: mirror}}")
            .Write("Turned.material.yaml", "{extends: ./Card.material, baseColorMapping: {rotation: 90}}")
            .Write("Card.actor.yaml", """
                components:
                  Mesh: {class: MeshRenderer, mesh: /Engine/Plane, material: ./Card.material, rotation: [90, 0, 0], castShadow: false}
                """)
            .Write("Rig.actor.yaml", """
                components:
                  Mesh: {class: MeshRenderer, mesh: ./Rig.gltf, material: ./Flat.material, tint: '#c80000'}
                  Moves: {class: Animator, clip: Slide}
                """)
            .Write("Two.particles.yaml", """
                emitters:
                  - {name: Red,
                    modules: [{class: SpawnBurst, count: 1}, {class: InitialSize, size: 2}, {class: InitialColor, color: '#ff000080'}]}
                  - name: Behind
                    modules: [{class: SpawnBurst, count: 1}, {class: InitialSize, size: 2}, {class: InitialColor, color: '#00ff0080'},
                      {class: PointShape, offset: [0, 0, -1]}]
                  - name: Frames
                    material: ./Card.material
                    flipbook: {columns: 2, rows: 2}
                    modules: [{class: SpawnBurst, count: 1}, {class: Lifetime, seconds: 0.8}, {class: InitialSize, size: 1},
                      {class: PointShape, offset: [2, 0, 0]}]
                  - name: Boxes
                    mesh: /Engine/Cube
                    material: ./Flat.material
                    modules: [{class: SpawnBurst, count: 1}, {class: InitialColor, color: '#c8c800'},
                      {class: InitialVelocity, direction: [0, -1, 0], speed: 8}]
                """);
        foreach (var blend in new[] { "opaque", "mask", "alpha", "additive" })
            project.Write($"{blend}.material.yaml", $"{{unlit: true, baseColorTexture: ./Fading.tga, blend: {blend}}}");
        project.Cook();
        // As strict as macOS: nothing newer than 3.3 and nothing deprecated. Mesa prints each call that OpenGL refuses.
        Assert.Equal(new(0, ""), PlayerRun.Of(project, "--ticks 30 --screenshot card.png", ("DISPLAY", display.Name),
            ("MESA_GL_VERSION_OVERRIDE", "3.3FC"), ("MESA_GLSL_VERSION_OVERRIDE", "330"), ("MESA_DEBUG", "1")));
        return new(project.PathOf("card.png"));
    }
}
