using System.Runtime.InteropServices;
using Galley.Player.Rendering;

namespace Galley.Player.Windowing;

/// <summary>Takes the steps that Raylib will, up to an OpenGL 3.3 context, and checks each.</summary>
internal static unsafe class X11Probe
{
    private const int DoubleBuffer = 5, DrawableType = 0x8010, WindowBit = 1;
    private const int MajorVersion = 0x2091, MinorVersion = 0x2092, ProfileMask = 0x9126, CoreProfile = 1;

    public static string? FindProblem()
    {
        var name = Environment.GetEnvironmentVariable("DISPLAY");
        if (string.IsNullOrEmpty(name)) return "There is no display.";
        if (!NativeLibrary.TryLoad("libX11.so.6", out var x11)) return "The X library, libX11.so.6, is not installed.";
        var glx = GlLibrary.Open();
        if (glx == 0) return "The OpenGL library, libGL.so.1, is not installed.";
        ((delegate* unmanaged<int>)NativeLibrary.GetExport(x11, "XInitThreads"))();
        // Never closed: a server whose last client leaves resets itself, and may turn the window away while it does.
        var display = ((delegate* unmanaged<byte*, nint>)NativeLibrary.GetExport(x11, "XOpenDisplay"))(null);
        if (display == 0) return $"The display '{name}' does not answer.";

        // Xlib's own handler ends the process at the first refused request.
        var setHandler = (delegate* unmanaged<void*, void*>)NativeLibrary.GetExport(x11, "XSetErrorHandler");
        var handler = setHandler((delegate* unmanaged<nint, nint, int>)&IgnoreError);
        var problem = !CanMakeContext(x11, glx, display) ? $"The display '{name}' has no OpenGL 3.3."
            : HasEveryMonitorOff(x11, display) ? $"The display '{name}' has no monitor that is switched on."
            : null;
        ((delegate* unmanaged<nint, int, int>)NativeLibrary.GetExport(x11, "XSync"))(display, 0);
        setHandler(handler);
        return problem;
    }

    [UnmanagedCallersOnly]
    private static int IgnoreError(nint display, nint error) => 0;

    // A server that cannot list monitors, or has nothing to drive one with, is taken to have one.
    private static bool HasEveryMonitorOff(nint x11, nint display)
    {
        if (!NativeLibrary.TryLoad("libXrandr.so.2", out var randr) || !NativeLibrary.TryGetExport(randr, "XRRGetMonitors", out var list))
            return false;
        int events, errors, count;
        var query = (delegate* unmanaged<nint, int*, int*, int>)NativeLibrary.GetExport(randr, "XRRQueryExtension");
        if (query(display, &events, &errors) == 0) return false;
        var root = ((delegate* unmanaged<nint, nint>)NativeLibrary.GetExport(x11, "XDefaultRootWindow"))(display);
        var monitors = ((delegate* unmanaged<nint, nint, int, int*, nint>)list)(display, root, 1, &count);
        ((delegate* unmanaged<nint, void>)NativeLibrary.GetExport(randr, "XRRFreeMonitors"))(monitors);
        if (count != 0) return false;
        var resources = (delegate* unmanaged<nint, nint, nint*>)NativeLibrary.GetExport(randr, "XRRGetScreenResourcesCurrent");
        var screen = resources(display, root);
        // In XRRScreenResources, the number of controllers follows two timestamps.
        return screen is not null && *(int*)(screen + 2) > 0;
    }

    private static bool CanMakeContext(nint x11, nint glx, nint display)
    {
        var query = (delegate* unmanaged<nint, int*, int*, int>)GlLibrary.Find(glx, "glXQueryExtension");
        var choose = (delegate* unmanaged<nint, int, int*, int*, nint*>)GlLibrary.Find(glx, "glXChooseFBConfig");
        var destroy = (delegate* unmanaged<nint, nint, void>)GlLibrary.Find(glx, "glXDestroyContext");
        int errors, events, count;
        if (query is null || choose is null || destroy is null || query(display, &errors, &events) == 0) return false;
        var screen = ((delegate* unmanaged<nint, int>)NativeLibrary.GetExport(x11, "XDefaultScreen"))(display);
        var wanted = stackalloc[] { DoubleBuffer, 1, DrawableType, WindowBit, 0 };
        var configs = choose(display, screen, wanted, &count);
        if (configs is null) return false;
        var create = (delegate* unmanaged<nint, nint, nint, int, int*, nint>)GlLibrary.Find(glx, "glXCreateContextAttribsARB");
        var version = stackalloc[] { MajorVersion, 3, MinorVersion, 3, ProfileMask, CoreProfile, 0 };
        var context = count > 0 && create is not null ? create(display, configs[0], 0, 1, version) : 0;
        ((delegate* unmanaged<void*, int>)NativeLibrary.GetExport(x11, "XFree"))(configs);
        if (context != 0) destroy(display, context);
        return context != 0;
    }
}
