using System.Runtime.InteropServices;
using Galley.Player.Windowing;

namespace Galley.Player.Devices;

/// <summary>Counts mouse presses on macOS, where a tap on a trackpad is over within a frame. Elsewhere this counts nothing.</summary>
internal sealed class MacClicks
{
    private const int WholeSession = 0;
    private const uint LeftDown = 1, RightDown = 3;

    private uint _left = CountOf(LeftDown);
    private uint _right = CountOf(RightDown);

    /// <summary>The next press since the last call, made anywhere on the desktop, or null.</summary>
    public Key? Next()
    {
        if (HasGrown(ref _left, LeftDown)) return Key.MouseLeft;
        return HasGrown(ref _right, RightDown) ? Key.MouseRight : null;
    }

    private static bool HasGrown(ref uint seen, uint eventType)
    {
        var before = seen;
        seen = CountOf(eventType);
        return seen > before;
    }

    private static uint CountOf(uint eventType) =>
        OperatingSystem.IsMacOS() ? CGEventSourceCounterForEventType(WholeSession, eventType) : 0;

    [DllImport(MacProbe.CoreGraphics)] private static extern uint CGEventSourceCounterForEventType(int state, uint eventType);
}
