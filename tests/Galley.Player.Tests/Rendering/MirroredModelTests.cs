using Galley.Player.Tests.Windowing;

namespace Galley.Player.Tests.Rendering;

public sealed class MirroredModelTests
{
    [SkippableFact]
    public void A_negative_scale_within_a_model_keeps_its_front_in_view()
    {
        using var display = new VirtualDisplay();
        using var project = new ScratchProject().Settings("window: {width: 256, height: 128}")
            .Write("Mirrored.gltf", TinyAssets.Gltf().Replace("\"mesh\": 0", "\"mesh\": 0, \"scale\": [-1, 1, 1]"))
            .Write("Red.material.yaml", "{unlit: true, baseColor: '#c80000'}")
            .Write("Shard.actor.yaml", "components: {Mesh: {class: MeshRenderer, mesh: ./Mirrored.gltf, material: ./Red.material}}")
            .Write("Main.level.yaml", """
                actors:
                  Eye: {position: [0, 0, 10], components: {Camera: {class: Camera, orthographicHeight: 4}}}
                  Front: {extends: ./Shard.actor, position: [-2, 0, 0]}
                  Twice: {extends: ./Shard.actor, scale: [-1, 1, 1]}
                  Back: {extends: ./Shard.actor, position: [2, 0, 0], rotation: [0, 180, 0]}
                """);
        project.Cook();
        Assert.Equal(new(0, ""), display.Play(project, "--ticks 1 --screenshot shards.png"));

        var (picture, red) = (new Picture(project.PathOf("shards.png")), new Vector3(200, 0, 0));
        picture.Shows(red, -2.25f, 0.25f);
        picture.Shows(red, 0.25f, 0.25f);
        picture.Shows(picture.At(3.5f, 0.25f), 2.25f, 0.25f);
    }
}
