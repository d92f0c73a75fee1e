using Galley.Player.Devices;

namespace Galley.Player.Tests.Devices;

/// <summary>Everything that a player did during one long frame reaches the game.</summary>
public sealed class SlowFrameTests
{
    [Fact]
    public void Two_taps_of_one_key_go_to_two_ticks_and_other_keys_share_a_tick() => Assert.Equal(
        ["A=1 A=0 B=1", "A=1 A=0"],
        Ticks(new(Key.A, 1), new(Key.A, 0), new(Key.B, 1), new(Key.A, 1), new(Key.A, 0)));

    [Fact]
    public void The_pointer_stays_on_a_click_for_its_tick() => Assert.Equal(
        ["PointerX=0 MouseLeft=1 MouseLeft=0", "PointerX=1"],
        Ticks(new(Key.PointerX, 0), new(Key.MouseLeft, 1), new(Key.MouseLeft, 0), new(Key.PointerX, 1)));

    private static List<string> Ticks(params InputEvent[] events)
    {
        var (pending, ticks) = (new PendingInput(), new List<string>());
        Array.ForEach(events, pending.Add);
        while (true)
        {
            var sent = new List<string>();
            pending.SendForTick(change => sent.Add($"{change.Key}={change.Value}"));
            if (sent.Count == 0) return ticks;
            ticks.Add(string.Join(' ', sent));
        }
    }
}
