using Galley.Player.Tests.Windowing;

namespace Galley.Player.Tests.Rendering;

public sealed class HudPixelTests
{
    private static readonly Vector3 Red = new(255, 0, 0), Green = new(0, 255, 0), Blue = new(0, 0, 255);
    private static readonly Vector3 Grey = new(128), Black = Vector3.Zero;

    [SkippableTheory]
    [InlineData(320, 180)]
    [InlineData(600, 180)]
    [InlineData(320, 300)]
    public void The_crosshair_is_centred_and_upright_and_a_rounded_panel_keeps_to_its_corner(int width, int height)
    {
        using var display = new VirtualDisplay();
        using var project = new ScratchProject()
            .Settings($"window: {{width: {width}, height: {height}, samples: 1, shadowSize: 128}}")
            .Write("Cross.tga", TestCard.Quarters(16, 16, 0xffff0000, 0xff00ff00, 0xff0000ff, 0xff808080))
            .Write("Hud.widget.yaml", """
                elements:
                  Back: {class: Panel, stretch: Both, background: "#000", cornerRadius: 0}
                  Cross: {class: Image, anchor: Center, size: [64, 0], texture: ./Cross.tga}
                  Corner: {class: Panel, anchor: BottomRight, size: [160, 160], cornerRadius: 60, background: "#fff", opacity: 0.5}
                """)
            .Write("Main.level.yaml", "actors: {A: {components: {Hud: {class: Widget, layout: ./Hud.widget}}}}");
        project.Cook();
        Assert.Equal(new(0, ""), display.Play(project, "--ticks 1 --screenshot hud.png"));

        var picture = new Picture(project.PathOf("hud.png"));
        var (x, y) = (width / 2, height / 2);
        (Vector3 Color, int X, int Y)[] expected =
        [
            (Red, x - 1, y - 1), (Green, x, y - 1), (Blue, x - 1, y), (Grey, x, y),
            (Red, x - 8, y - 8), (Grey, x + 7, y + 7), (Black, x - 9, y - 8), (Black, x + 8, y + 7), (Black, x, y - 9), (Black, x, y + 8),
            (Grey, width - 20, height - 20), (Grey, width - 38, height - 20), (Black, width - 41, height - 20),
            (Black, width - 2, height - 2),
        ];
        Assert.All(expected, pixel => Assert.InRange(Vector3.Distance(pixel.Color, picture[pixel.X, pixel.Y]), 0, 8));
    }
}
