using System.Runtime.InteropServices;
using Raylib_cs;

namespace Galley.Player.Windowing;

/// <summary>Finds out whether a window can open before Raylib tries, because Raylib crashes when it cannot.</summary>
internal static unsafe class DisplayProbe
{
    /// <summary>A sentence that says why no window can be opened, or null.</summary>
    public static string? FindProblem()
    {
        var problem = OperatingSystem.IsWindows() ? OnWindows() : OperatingSystem.IsMacOS() ? OnMac() : X11Probe.FindProblem();
        return problem ?? (NativeLibrary.TryLoad("raylib", typeof(Raylib).Assembly, null, out _)
            ? null
            : $"The Raylib library could not be loaded on {RuntimeInformation.RuntimeIdentifier}. "
                + "It needs Windows on x64, macOS 15, or Linux on x64 with glibc 2.35.");
    }

    // Without a driver, Windows offers only its own OpenGL 1.1, whose pixel formats are all marked as generic.
    private static string? OnWindows()
    {
        const int DescriptorSize = 40, SupportsOpenGl = 0x20, Generic = 0x40;
        if (!Environment.UserInteractive) return "There is no desktop.";
        if (Rendering.GlLibrary.Open() == 0) return "OpenGL is not installed.";
        // A driver that was put beside the game replaces the system's, and is not listed.
        if (File.Exists(Path.Combine(AppContext.BaseDirectory, "opengl32.dll"))) return null;
        nint user = NativeLibrary.Load("user32.dll"), gdi = NativeLibrary.Load("gdi32.dll");
        var describe = (delegate* unmanaged<nint, int, uint, void*, int>)NativeLibrary.GetExport(gdi, "DescribePixelFormat");
        var screen = ((delegate* unmanaged<nint, nint>)NativeLibrary.GetExport(user, "GetDC"))(0);
        var descriptor = stackalloc int[DescriptorSize / sizeof(int)];
        var found = false;
        for (var format = 1; !found && describe(screen, format, DescriptorSize, descriptor) != 0; format++)
            found = (descriptor[1] & (SupportsOpenGl | Generic)) == SupportsOpenGl;
        ((delegate* unmanaged<nint, nint, int>)NativeLibrary.GetExport(user, "ReleaseDC"))(0, screen);
        return found ? null : "The graphics driver has no OpenGL 3.3.";
    }

    private static string? OnMac()
    {
        var graphics = NativeLibrary.Load(Devices.MacClicks.CoreGraphics);
        var session = ((delegate* unmanaged<nint>)NativeLibrary.GetExport(graphics, "CGSessionCopyCurrentDictionary"))();
        if (session == 0) return "There is no desktop.";
        var listAwake = (delegate* unmanaged<uint, uint*, uint*, int>)NativeLibrary.GetExport(graphics, "CGGetActiveDisplayList");
        uint count;
        return listAwake(0, null, &count) == 0 && count == 0 ? "No monitor is awake." : null;
    }
}
