using Galley.Hosting;
using Galley.Player.Rendering;
using Galley.Player.Tests.Windowing;
using Galley.Player.Windowing;

namespace Galley.Player.Tests.Rendering;

/// <summary>For tests that open a window in their own process, to see what a screenshot cannot show.</summary>
[Collection(NativeEnvironment.Collection)]
public abstract class InProcessWindow : IDisposable
{
    private protected const int Side = 128;
    private protected const string Settings =
        "window: {width: 128, height: 128, shadowSize: 128, samples: 1}\nstartLevel: /Game/Main.level";
    private protected const string Night =
        "Night: {components: {Sky: {class: Sky, zenith: '#000', horizon: '#000', ground: '#000', showSun: false, bloom: 0}}}";

    private protected static readonly View Front = new(new(0, 0, 10), Quaternion.Identity, 1) { OrthographicHeight = Side / 32 };

    private protected ScratchProject Project { get; } = new ScratchProject().Settings(Settings);

    public void Dispose()
    {
        Project.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static Picture Shot(Renderer renderer) => new(renderer.Capture(Front, Side, Side), Side);

    private protected void With(Action<Game, Renderer> test)
    {
        using var display = new VirtualDisplay();
        NativeEnvironment.Set("DISPLAY", display.Name);
        var game = Project.Play();
        using var window = new NativeWindow(game.World.Settings, hidden: true);
        using var renderer = new Renderer(game.World, game.Options.Report);
        test(game, renderer);
    }
}
