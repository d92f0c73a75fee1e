using System.Text.Json;
using Galley.Player.Tests.Rendering;

namespace Galley.Player.Tests.Windowing;

public sealed class WindowTests : IDisposable
{
    private readonly ScratchProject _project = new();

    public WindowTests() => _project.Settings("window: {width: 160, height: 90, shadowSize: 256}")
        .Write("Fire.particles.yaml", """
            emitters:
              - lods: [{distance: 0.01, rate: 0}]
                modules: [{class: SpawnRate, rate: 1111}, {class: Lifetime, seconds: {min: 0.1, max: 0.4}}, {class: SphereShape},
                  {class: ConeShape}, {class: InitialColor, to: '#123456'}, {class: Acceleration}, {class: Drag}, {class: Vortex},
                    {class: Noise},
                  {class: Attractor}, {class: PlaneCollision}, {class: ColorOverLife}, {class: SizeOverLife}]
            """)
        .Write("Main.level.yaml", """
            actors:
              Box: {position: [40, 0, 0], scale: [4, 4, 4], components: {Mesh: {class: MeshRenderer, mesh: /Engine/Cube, tint: '#ff0000'}}}
              Fire: {position: [40, 3, 0], components: {Flames: {class: ParticleSystem, effect: ./Fire.particles}}}
            """).Cook();

    [SkippableFact]
    public void A_missing_dead_blank_or_glless_display_is_a_message_and_not_a_crash()
    {
        using var withoutGl = new VirtualDisplay("-extension", "GLX");
        using var withoutMonitor = new VirtualDisplay();
        withoutMonitor.Run("xrandr", "--output screen --off");
        foreach (var (display, message) in new[] { ("", "no display"), (_project.PathOf("gone:0"), "does not answer"),
            (withoutGl.Name, "no OpenGL 3.3"), (withoutMonitor.Name, "no monitor") })
        {
            var run = PlayerRun.Of(_project, "--ticks 1", ("DISPLAY", display));
            Assert.Equal(1, run.ExitCode);
            Assert.Contains(message, run.Output, StringComparison.Ordinal);
        }
    }

    [SkippableFact]
    public void A_window_runs_the_same_ticks_as_no_window_and_a_bare_level_is_framed_and_lit()
    {
        using var display = new VirtualDisplay();
        var headless = HashAfter(display.Play(_project, "--ticks 30 --dump state.json --headless --screenshot hidden.png"));

        Assert.Equal(headless, HashAfter(display.Play(_project, "--ticks 30 --dump state.json")));
        Assert.Equal(headless, HashAfter(display.Play(_project, "--ticks 30 --dump state.json --screenshot shown.png")));
        Assert.Equal(File.ReadAllBytes(_project.PathOf("hidden.png")), File.ReadAllBytes(_project.PathOf("shown.png")));
        var middle = new Picture(_project.PathOf("shown.png"))[80, 55];
        Assert.True(middle is { X: > 150, Y: < 90 }, $"The middle is {middle}.");
    }

    [Fact]
    public void Particles_simulate_alike_at_every_vector_width()
    {
        (string, string?)[] machines =
            [("DOTNET_EnableHWIntrinsic", "0"), ("DOTNET_MaxVectorTBitWidth", "128"), ("DOTNET_MaxVectorTBitWidth", "256"),
                ("DOTNET_MaxVectorTBitWidth", "512")];
        Assert.Single(
            machines.Select(machine => HashAfter(PlayerRun.Of(_project, "--ticks 30 --dump state.json --headless", machine))).Distinct());
    }

    public void Dispose() => _project.Dispose();

    private string HashAfter(PlayerRun run)
    {
        Assert.Equal(new(0, ""), run);
        using var dump = JsonDocument.Parse(File.ReadAllText(_project.PathOf("state.json")));
        Assert.Equal(30, dump.RootElement.GetProperty("tick").GetInt32());
        var flames = dump.RootElement.GetProperty("actors")[1].GetProperty("components").GetProperty("Flames");
        Assert.True(flames.GetProperty("particleCount").GetInt32() > 100);
        return dump.RootElement.GetProperty("hash").GetString()!;
    }
}
