using System.Globalization;
using System.Text.RegularExpressions;

namespace Galley.Player.Tests.Windowing;

/// <summary>These play on a 640 by 480 desktop with a window manager, scaled to 200% as a laptop's is.</summary>
public sealed class DesktopTests : IDisposable
{
    private const string Title = "Desk";

    private readonly ScratchProject _project = new ScratchProject().Write("Main.level.yaml", "actors: {}");

    [SkippableFact]
    public void In_full_screen_the_pointer_is_true_and_the_window_comes_back_at_its_size() => With("width: 160, height: 120", display =>
    {
        Assert.Equal("320x240", SizeOf(display));
        display.Run("xdotool", "key --delay 0 F11");
        Until(() => SizeOf(display) == "640x480");
        display.Run("xdotool", "mousemove 480 120");
        Until(() => Last("PointerX") == 0.75f && Last("PointerY") == 0.25f);

        display.Run("xdotool", "key --delay 0 alt+Return");
        Until(() => SizeOf(display) == "320x240");
        Press(display, "z");
        Assert.DoesNotContain("Enter", Recording(), StringComparison.Ordinal);
    });

    [SkippableFact]
    public void A_full_screen_game_lets_other_windows_in_front() => With("width: 160, height: 120, fullscreen: true", display =>
    {
        bool IsOnTop() => display.Run("xprop", $"-name {Title} _NET_WM_STATE").Contains("ABOVE", StringComparison.Ordinal);
        Until(IsOnTop);
        display.Start(Needs.Program("xmessage"), ["Another program"]);
        Until(() => !IsOnTop());
        display.Run("xdotool", $"search --name {Title} windowactivate");
        Until(IsOnTop);
    });

    [SkippableFact]
    public void A_window_too_large_for_the_desktop_is_fitted_and_caps_lock_does_not_stick() => With("width: 400, height: 300", display =>
    {
        Until(() => SizeOf(display) == "576x432");
        display.Run("xdotool", "key --delay 200 Caps_Lock Caps_Lock");
        Press(display, "z");
        Assert.Equal("press release press release", string.Join(' ', Events(@"(\w+) CapsLock")));
    });

    public void Dispose() => _project.Dispose();

    private static string SizeOf(VirtualDisplay display) =>
        display.Run("xdotool", $"search --name {Title} getwindowgeometry").Split(' ')[^1].Trim();

    private static void Until(Func<bool> isSo)
    {
        for (var tries = 0; !isSo(); tries++)
        {
            Assert.True(tries < 300, "It never happened.");
            Thread.Sleep(50);
        }
    }

    private void With(string window, Action<VirtualDisplay> test)
    {
        using var display = new VirtualDisplay();
        display.Run("xprop", "-root -f RESOURCE_MANAGER 8s -set RESOURCE_MANAGER Xft.dpi:192");
        display.Start(Needs.Program("openbox"), []);
        Until(() => display.Run("xprop", "-root _NET_SUPPORTING_WM_CHECK").Contains("window id", StringComparison.Ordinal));
        _project.Settings($"window: {{title: {Title}, shadowSize: 128, {window}}}").Cook();
        display.Start("dotnet", [typeof(Session).Assembly.Location, _project.BuildFolder, "--record", _project.PathOf("keys.txt")]);
        Press(display, "q");
        test(display);
    }

    // Once the recording shows this key, the game has seen all that came before it.
    private void Press(VirtualDisplay display, string key) => Until(() =>
    {
        display.Run("xdotool", $"key {key}");
        return Recording().Contains($"release {key}\n", StringComparison.OrdinalIgnoreCase);
    });

    private float Last(string axis) => float.Parse(Events($@"{axis} (\S+)\n").LastOrDefault("0"), CultureInfo.InvariantCulture);

    private IEnumerable<string> Events(string pattern) => Regex.Matches(Recording(), pattern).Select(match => match.Groups[1].Value);

    private string Recording() => PlayerRun.ReadSoFar(_project.PathOf("keys.txt"));
}
