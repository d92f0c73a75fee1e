using System.Runtime.InteropServices;

namespace Galley.Player.Windowing;

/// <summary>Checks that macOS has a desktop and a monitor that is awake.</summary>
internal static unsafe class MacProbe
{
    public const string CoreGraphics = "/System/Library/Frameworks/CoreGraphics.framework/CoreGraphics";

    public static string? FindProblem()
    {
        if (CGSessionCopyCurrentDictionary() == 0) return "There is no desktop.";
        uint awake;
        var isListed = CGGetActiveDisplayList(0, null, &awake) == 0;
        return isListed && awake == 0 ? "No monitor is awake." : null;
    }

    [DllImport(CoreGraphics)] private static extern nint CGSessionCopyCurrentDictionary();

    [DllImport(CoreGraphics)] private static extern int CGGetActiveDisplayList(uint most, uint* displays, uint* count);
}
