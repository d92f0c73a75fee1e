using Galley.Player.Tests.Windowing;

namespace Galley.Player.Tests.Rendering;

public sealed class TextureFormatTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject().Settings("window: {width: 256, height: 128}")
        .Write("Ball.actor.yaml", "components: {Look: {class: MeshRenderer, mesh: /Engine/Sphere, scale: [3, 3, 3]}}")
        .Write("Main.level.yaml", """
            actors:
              Eye: {position: [0, 0, 10], components: {Camera: {class: Camera, orthographicHeight: 4}}}
              Left: {extends: ./Ball.actor, position: [-2, 0, 0], components: {Look: {material: ./Left.material}}}
              Right: {extends: ./Ball.actor, position: [2, 0, 0], components: {Look: {material: ./Right.material}}}
            """);

    [SkippableTheory]
    [InlineData("")]
    [InlineData("-GL_EXT_texture_compression_s3tc -GL_S3_s3tc -GL_EXT_texture_compression_dxt1 -GL_ANGLE_texture_compression_dxt5")]
    public void Compressed_and_HDR_textures_show_their_colours_whatever_the_driver_lacks(string extensions)
    {
        _project.Write("Grey.tga", TinyAssets.Tga(100)).Write("Left.material.yaml", "{unlit: true, baseColorTexture: ./Grey.tga}")
            .Write("Bright.hdr", [.. "#?RADIANCE\n\n-Y 1 +X 1\n"u8, 128, 0, 32, 132])
            .Write("Right.material.yaml", "{unlit: true, baseColorTexture: ./Bright.hdr, baseColor: '#404040'}");

        var picture = Draw(extensions);

        picture.Shows(new(100), -2, 0);
        picture.Shows(new(172, 0, 90), 2, 0);
    }

    [SkippableFact]
    public void A_colour_texture_in_a_data_slot_is_sampled_as_stored()
    {
        _project.Write("Both.tga", TinyAssets.Tga(128)).Write("Data.tga", TinyAssets.Tga(128))
            .Write("Left.material.yaml", "{occlusionTexture: ./Both.tga, emissiveTexture: ./Both.tga}")
            .Write("Right.material.yaml", "{occlusionTexture: ./Data.tga}");

        var picture = Draw("");

        Assert.InRange(Vector3.Distance(picture.At(-2, -1.2f), picture.At(2, -1.2f)), 0, 4);
    }

    public void Dispose() => _project.Dispose();

    private Picture Draw(string extensions)
    {
        using var display = new VirtualDisplay();
        _project.Cook();
        var run =
            PlayerRun.Of(_project, "--ticks 1 --screenshot shot.png", ("DISPLAY", display.Name), ("MESA_EXTENSION_OVERRIDE", extensions));
        Assert.Equal(new(0, ""), run);
        return new(_project.PathOf("shot.png"));
    }
}
