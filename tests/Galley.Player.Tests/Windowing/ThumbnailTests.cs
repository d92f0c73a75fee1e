using Galley.Player.Tests.Rendering;

namespace Galley.Player.Tests.Windowing;

public sealed class ThumbnailTests
{
    [SkippableFact]
    public void A_window_gives_a_save_a_picture_without_the_hud_and_a_widget_shows_it()
    {
        using var display = new VirtualDisplay();
        using var project = new ScratchProject().Settings("window: {width: 160, height: 90, shadowSize: 256}")
            .Write("Menu.widget.yaml", """
                elements:
                  Cover: {class: Panel, stretch: Both, background: '#0000ff'}
                  Picture: {class: SaveThumbnail, stretch: Both, slot: quick}
                """)
            .Write("Main.level.yaml", """
                actors:
                  Box: {scale: [4, 4, 4], components: {Mesh: {class: MeshRenderer, mesh: /Engine/Cube, tint: '#ff0000'}}}
                  Menu: {components: {Widget: {class: Widget, layout: ./Menu.widget}}}
                """);
        project.Cook();

        Assert.Equal(new(0, ""), display.Play(project, "--ticks 1 --save user/saves/quick.gsave --screenshot before.png"));
        Assert.True(new Picture(project.PathOf("before.png"))[80, 55] is { X: < 20, Z: > 200 });
        var png = project.Open(options => options with { UserData = project.PathOf("user") }).World.Saves.Find("quick")!.Thumbnail;
        Assert.True(Thumbnail.FromPng(png.Span) is { Width: 320, Height: 180 });

        Assert.Equal(new(0, ""), display.Play(project, "--ticks 1 --user-data user --screenshot after.png"));
        var middle = new Picture(project.PathOf("after.png"))[80, 55];
        Assert.True(middle is { X: > 150, Z: < 90 }, $"The middle is {middle}.");
    }
}
