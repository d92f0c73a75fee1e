using System.Runtime.InteropServices;
using Galley.Player.Rendering;

namespace Galley.Player.Windowing;

/// <summary>Checks that Windows has a desktop and a driver for OpenGL.</summary>
internal static unsafe class WindowsProbe
{
    // The size of a PIXELFORMATDESCRIPTOR, the place of its flags, and two of them.
    private const int DescriptorSize = 40, FlagsOffset = 4, SupportsOpenGl = 0x20, Generic = 0x40;

    public static string? FindProblem()
    {
        if (!Environment.UserInteractive) return "There is no desktop.";
        if (GlLibrary.Open() == 0) return "OpenGL is not installed.";
        // A driver that was put beside the game replaces the system's, and is not listed.
        if (File.Exists(Path.Combine(AppContext.BaseDirectory, "opengl32.dll"))) return null;
        return HasDriver() ? null : "The graphics driver has no OpenGL 3.3.";
    }

    // Without a driver, Windows offers only its own OpenGL 1.1, whose pixel formats are all marked as generic.
    private static bool HasDriver()
    {
        var screen = GetDC(0);
        var descriptor = stackalloc byte[DescriptorSize];
        var found = false;
        for (var format = 1; !found && DescribePixelFormat(screen, format, DescriptorSize, descriptor) != 0; format++)
        {
            var flags = *(int*)(descriptor + FlagsOffset);
            found = (flags & (SupportsOpenGl | Generic)) == SupportsOpenGl;
        }
        _ = ReleaseDC(0, screen);
        return found;
    }

    [DllImport("user32.dll")] private static extern nint GetDC(nint window);

    [DllImport("user32.dll")] private static extern int ReleaseDC(nint window, nint context);

    [DllImport("gdi32.dll")] private static extern int DescribePixelFormat(nint context, int format, uint size, byte* descriptor);
}
