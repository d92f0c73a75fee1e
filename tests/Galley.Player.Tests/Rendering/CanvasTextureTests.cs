namespace Galley.Player.Tests.Rendering;

public sealed class CanvasTextureTests : InProcessWindow
{
    public CanvasTextureTests() => Project.Write("Main.level.yaml", "actors: {}");

    [SkippableFact]
    public void A_map_that_code_paints_afresh_for_each_frame_does_not_fill_the_gpu() => With((game, renderer) =>
    {
        var map = game.World.Spawn<Actor>().AddComponent<Map>();
        for (byte frame = 1; frame <= 200; frame++)
        {
            map.Texture = Filled(512, red: frame);
            renderer.Draw(Front, Side, Side);
            Assert.InRange(renderer.Statistics.TexturesOnGpu, 1, 70);
        }
        Shot(renderer).Shows(new(200, 0, 0), 0, 0);
    });

    [SkippableFact]
    public void Images_that_take_turns_stay_on_the_gpu() => With((game, renderer) =>
    {
        var map = game.World.Spawn<Actor>().AddComponent<Map>();
        Texture[] icons = [Filled(64, red: 100), Filled(64, red: 200)];
        for (var frame = 0; frame < 10; frame++)
        {
            map.Texture = icons[frame % 2];
            renderer.Draw(Front, Side, Side);
        }
        Assert.Equal(2, renderer.Statistics.TexturesOnGpu);
    });

    private static Texture Filled(int side, byte red)
    {
        var pixels = new byte[side * side * 4];
        System.Runtime.InteropServices.MemoryMarshal.Cast<byte, uint>(pixels.AsSpan()).Fill(0xff000000 | red);
        return Texture.FromPixels(side, side, pixels);
    }

    private sealed class Map : Component, ICanvasDrawer
    {
        public Texture Texture { get; set; } = null!;

        public void Draw(Canvas canvas) => canvas.DrawTexture(Texture, canvas.Area);
    }
}
