using System.Runtime.InteropServices;

namespace Galley.Player.Devices;

/// <summary>Counts mouse presses on macOS, where a tap on a trackpad is over within a frame. Elsewhere this counts nothing.</summary>
internal sealed class MacClicks
{
    public const string CoreGraphics = "/System/Library/Frameworks/CoreGraphics.framework/CoreGraphics";

    private const int WholeSession = 0;
    private const uint LeftDown = 1, RightDown = 3;

    private uint _left = CountOf(LeftDown), _right = CountOf(RightDown);

    /// <summary>The next press since the last call, made anywhere on the desktop, or null.</summary>
    public Key? Next() => HasGrown(ref _left, LeftDown) ? Key.MouseLeft : HasGrown(ref _right, RightDown) ? Key.MouseRight : null;

    private static bool HasGrown(ref uint seen, uint eventType)
    {
        var before = seen;
        return (seen = CountOf(eventType)) > before;
    }

    private static uint CountOf(uint eventType) =>
        OperatingSystem.IsMacOS() ? CGEventSourceCounterForEventType(WholeSession, eventType) : 0;

    [DllImport(CoreGraphics)] private static extern uint CGEventSourceCounterForEventType(int state, uint eventType);
}
