using System.Runtime.InteropServices;
using Raylib_cs;

namespace Galley.Player.Windowing;

/// <summary>Finds out whether a window can open before Raylib tries, because Raylib crashes when it cannot.</summary>
internal static class DisplayProbe
{
    /// <summary>A sentence that says why no window can be opened, or null.</summary>
    public static string? FindProblem() => FindDesktopProblem() ?? FindRaylibProblem();

    private static string? FindDesktopProblem()
    {
        if (OperatingSystem.IsWindows()) return WindowsProbe.FindProblem();
        return OperatingSystem.IsMacOS() ? MacProbe.FindProblem() : X11Probe.FindProblem();
    }

    private static string? FindRaylibProblem()
    {
        if (NativeLibrary.TryLoad("raylib", typeof(Raylib).Assembly, null, out _)) return null;
        return $"The Raylib library could not be loaded on {RuntimeInformation.RuntimeIdentifier}. "
            + "It needs Windows on x64, macOS 15, or Linux on x64 with glibc 2.35.";
    }
}
