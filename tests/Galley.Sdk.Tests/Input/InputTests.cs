using System.Text;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Tests;

public sealed class InputTests : Stage
{
    public InputTests() => Project.Settings("""
        input:
          actions: {Jump: [Space, GamepadA], Fire: [GamepadRightTrigger]}
          axes: {Go: {W: 1, S: -1, GamepadLeftY: 1}, Turn: {MouseX: 2}}
        """);

    [Fact]
    public void An_action_is_down_while_any_of_its_keys_is_and_a_tap_within_a_tick_is_not_lost()
    {
        Play("", input: "0 press Space\n1 press GamepadA\n2 release Space\n3 release GamepadA\n5 press Space\n5 release Space");
        var input = World.Input;
        Assert.Equal(["PH-", "-H-", "-H-", "--R", "---", "PHR", "---"],
            Sample(7, () =>
                $"{(input.WasPressed("Jump") ? 'P' : '-')}{(input.IsHeld("Jump") ? 'H' : '-')}{(input.WasReleased("Jump") ? 'R' : '-')}"));
    }

    [Fact]
    public void Mouse_axes_last_a_tick_and_sticks_hold_their_value_past_the_dead_zone()
    {
        Play("", input: "0 axis MouseX 4.5\n0 axis MouseX 0.5\n0 axis GamepadLeftY 0.1\n"
            + "1 axis GamepadLeftY -0.6\n3 press W\n3 axis GamepadRightTrigger 1");
        Assert.Equal([(10, 0, false), (0, -0.5, false), (0, -0.5, false), (0, 0.5, true)],
            Sample(4, () => ((int)World.Input.Axis("Turn"), Math.Round(World.Input.Axis("Go"), 3), World.Input.IsHeld("Fire"))));
    }

    [Fact]
    public void Any_actor_may_listen_until_it_is_destroyed_but_not_in_a_pause()
    {
        Play("Door: {}", input: string.Concat(Enumerable.Range(0, 3).Select(tick => $"{tick} press Space\n{tick} release Space\n")));
        var heard = new List<string>();
        World.Input.Listen(Find("Door"))
            .Released("Jump", () => heard.Add("up"))
            .Pressed("Jump", () => heard.Add("down"))
            .Held("Jump", () => heard.Add("held"));
        Run(1);
        World.Paused = true;
        Run(1);
        World.Paused = false;
        Find("Door").Destroy();
        Run(1);
        Assert.Equal(["down", "up", "held"], heard);
    }

    [Fact]
    public void The_key_that_pauses_can_also_end_the_pause()
    {
        Play("Rules: {}", input: "0 press Space\n0 release Space\n2 press Space");
        World.Input.Listen(Find("Rules"), whenPaused: true).Pressed("Jump", () => World.Paused = !World.Paused);
        Assert.Equal([true, true, false], Sample(3, () => World.Paused));
    }

    [Theory]
    [InlineData("fieldOfView: 90")]
    [InlineData("orthographicHeight: 20")]
    public void A_ray_through_the_pointer_meets_what_is_under_it(string lens)
    {
        Play($$"""
            Ground: {position: [0, -0.5, 0], components: {Box: {class: BoxCollider, size: [99, 1, 99]} } }
            Eye: {position: [0, 10, 0], rotation: [-90, 0, 0], components: {Lens: {class: Camera, {{lens}} } } }
            """, input: "0 axis WindowAspect 2\n0 axis PointerX 0.75\n0 axis PointerY 0.25");
        Run(1);

        var (from, to) = World.Camera!.LineThrough(World.Input.Pointer);

        Assert.True(World.Physics.Raycast(from, to, out var hit));
        Assert.InRange(Vector3.Distance(new(10, 0, -5), hit.Point), 0, 0.01);
    }

    [Fact]
    public void An_unknown_name_throws_with_a_suggestion()
    {
        Play("");
        Assert.Contains(
            "no input action 'Jupm'. Did you mean 'Jump'?", Assert.Throws<ArgumentException>(() => World.Input.IsHeld("Jupm")).Message);
    }

    [Fact]
    public void A_misspelt_name_or_key_is_a_cook_error()
    {
        WriteLevel("Hero: {class: Pawn, components: {Keys: {class: PawnControls, jump: Jmup}}}");
        Assert.Contains("Did you mean 'Jump'?", Project.CookError().Message);
        WriteLevel("");
        Project.Settings("input: {actions: {Jump: [Spcae]}}");
        Assert.Contains("Did you mean 'Space'?", Project.CookError().Message, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void An_input_file_may_have_a_mark_comments_and_any_order(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var path = Project.WriteFile(
            "keys.txt", [.. encoding.Preamble, .. encoding.GetBytes("# A walk\r\n\r\n9 release w\r\n\t2  press W # go\r\n")]);
        Assert.Equal([(2, new(Key.W, 1)), (9L, new InputEvent(Key.W, 0))], InputFile.Read(path));
    }

    [Theory]
    [InlineData("-1 press W", 1, "tick number")]
    [InlineData("3 hold W", 3, "press, release or axis")]
    [InlineData("3 press Spcae", 9, "Did you mean 'Space'?")]
    [InlineData("3 press 17", 9, "no key '17'")]
    [InlineData("3 axis MouseX", 14, "ends too soon")]
    [InlineData("3 axis MouseX NaN", 15, "not a number")]
    [InlineData("3 axis W 1", 8, "is a button")]
    [InlineData("3 press W now", 11, "too many")]
    public void A_mistake_in_an_input_file_is_located(string line, int column, string says)
    {
        var path = Project.WriteFile("keys.txt", $"0 press W\n{line}");
        var message = Assert.Throws<GalleyException>(() => InputFile.Read(path)).Message;
        Assert.StartsWith($"{path}(2,{column}): error GAL3101: ", message);
        Assert.Contains(says, message);
    }

    [Fact]
    public void A_recording_replays_to_the_same_hash_with_the_pointer_too()
    {
        WriteLevel(
            Floor
            + "Hero: {class: Character, autoPossess: player, position: [0, 1, 0], "
            + "components: {Keys: {class: PawnControls, moveForward: Go, turn: Turn, jump: Jump}}}");
        var (file, random) = (Project.PathOf("runs/one.txt"), new SeededRandom(7));
        var live = Project.Play(options => options with { RecordFile = file });
        for (var tick = 0; tick < 200; tick++)
        {
            live.Input.Send(new(random.Next(2) == 0 ? Key.MouseX : Key.PointerX, random.NextFloat()));
            live.Input.Send(new(random.Next(2) == 0 ? Key.W : Key.Space, random.Next(2)));
            live.Run(1);
        }
        var (hash, pointer) = (WorldState.Hash(live.World), live.World.Input.Controls.Pointer);
        live.Dispose();
        var (replay, idle) = (Project.Open(options => options with { InputFile = file }), Project.Open());
        replay.Run(200);
        idle.Run(200);
        Assert.Equal((hash, pointer), (WorldState.Hash(replay.World), replay.World.Input.Controls.Pointer));
        Assert.NotEqual(hash, WorldState.Hash(idle.World));
    }

    private List<T> Sample<T>(int ticks, Func<T> read) =>
    [
        .. Enumerable.Range(0, ticks).Select(_ =>
        {
            Run(1);
            return read();
        }),
    ];
}
