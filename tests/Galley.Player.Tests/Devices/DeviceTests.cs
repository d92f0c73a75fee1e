using System.Text.Json.Nodes;
using Galley.Player.Devices;
using Galley.Player.Tests.Windowing;

namespace Galley.Player.Tests.Devices;

public sealed class DeviceTests : IDisposable
{
    private readonly ScratchProject _project = new();

    [Fact]
    public void Every_key_and_button_has_a_code_of_its_own()
    {
        var keys = Enum.GetValues<Key>();
        Assert.Distinct(keys.Where(key => key < Key.MouseLeft).Select(KeyMap.KeyboardKeyOf));
        Assert.Distinct(keys.Where(key => key is >= Key.GamepadA and <= Key.GamepadStart).Select(KeyMap.GamepadButtonOf));
        Assert.Equal(Raylib_cs.GamepadAxis.RightTrigger, KeyMap.GamepadAxisOf(Key.GamepadRightTrigger));
    }

    [Fact]
    public void A_mistake_in_an_input_file_stops_the_player_at_its_line()
    {
        _project.Write("Main.level.yaml", "actors: {}").Cook();
        _project.WriteFile("keys.txt", "\n5 press Spcae");
        var run = PlayerRun.Of(_project, "--headless --ticks 1 --input keys.txt");
        Assert.Equal(1, run.ExitCode);
        Assert.Equal("keys.txt(2,9): error GAL3101: There is no key 'Spcae'. Did you mean 'Space'?", run.Output.Trim());
    }

    [SkippableFact]
    public async Task Real_keys_and_clicks_in_a_window_replay_headless_to_the_same_hash()
    {
        Needs.Program("xdotool");
        _project.Settings("""
            window: {width: 320, height: 240, shadowSize: 256}
            input: {actions: {Jump: [Space]}, axes: {Go: {W: 1}, Turn: {MouseX: 1}}}
            """).Write("Main.level.yaml", """
            actors:
              Hero: {class: Character, autoPossess: player, position: [0, 1, 0],
                  components: {Keys: {class: PawnControls, moveForward: Go, turn: Turn, jump: Jump}}}
              Floor: {position: [0, -0.5, 0], components: {Body: {class: BoxCollider, size: [900, 1, 900]}}}
            """).Cook();
        using var display = new VirtualDisplay();
        var playing = Task.Run(() => display.Play(_project, "--ticks 300 --record keys.txt --dump live.json"));

        // The window is listening once the recording shows a key.
        while (!playing.IsCompleted && !Recording().Contains("press Q")) Send("mousemove 320 240 key q sleep 0.1");
        Send("keydown w sleep 0.2 mousemove 300 240 sleep 0.2 mousemove 330 240 sleep 0.2 key --delay 0 space Escape click 1 sleep 0.2 "
            + "mousedown 3 sleep 0.3 mouseup 3 keyup w");
        Assert.Equal(new(0, ""), await playing);

        var events = Recording().Split('\n').Select(line => line[(line.IndexOf(' ') + 1)..]).ToList();
        Assert.All(["W", "Space", "Escape", "MouseLeft", "MouseRight"],
            key => Assert.Equal(2, events.Count(line => line.EndsWith($" {key}", StringComparison.Ordinal))));
        Assert.Contains("axis MouseX", Recording());
        Assert.Equal(new(0, ""), PlayerRun.Of(_project, "--headless --ticks 300 --input keys.txt --dump replay.json"));
        var (live, replay) = (Dump("live.json"), Dump("replay.json"));
        Assert.True((double)live["actors"]![0]!["position"]![2]! < -1);
        Assert.Equal((string?)live["hash"], (string?)replay["hash"]);

        void Send(string commands) => display.Run("xdotool", commands);
    }

    public void Dispose() => _project.Dispose();

    private JsonNode Dump(string file) => JsonNode.Parse(File.ReadAllText(_project.PathOf(file)))!;

    private string Recording() => PlayerRun.ReadSoFar(_project.PathOf("keys.txt"));
}
