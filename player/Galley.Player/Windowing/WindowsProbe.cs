using System.Runtime.InteropServices;
using Galley.Player.Rendering;

namespace Galley.Player.Windowing;

/// <summary>Takes the steps that Raylib will on Windows, up to an OpenGL 3.3 context, and checks each.</summary>
internal static unsafe class WindowsProbe
{
    private const int MajorVersion = 0x2091, MinorVersion = 0x2092, ProfileMask = 0x9126, CoreProfile = 1, VersionText = 0x1F02;

    public static string? FindProblem()
    {
        if (!Environment.UserInteractive) return "There is no desktop.";
        var library = GlLibrary.Open();
        if (library == 0) return "OpenGL is not installed.";
        // A window's pixel format can be set only once, so the trial has a hidden window of its own.
        var window = CreateWindowExW(0, "STATIC", "", 0, 0, 0, 1, 1, 0, 0, 0, 0);
        if (window == 0) return "There is no desktop.";
        var surface = GetDC(window);
        var (isEnough, version) = SetFormat(surface) ? TryContexts(library, surface) : (false, null);
        _ = ReleaseDC(window, surface);
        _ = DestroyWindow(window);
        if (isEnough) return null;
        return $"The graphics driver has {(version is null ? "no OpenGL" : $"only OpenGL {version}")}, and the game needs OpenGL 3.3. "
            + "Install the latest driver for the graphics card.";
    }

    private static bool SetFormat(nint surface)
    {
        // A PIXELFORMATDESCRIPTOR starts with its size and version, its flags, and a byte each for the kind and depth of colour.
        const int Size = 40, DoubleBufferedOpenGlWindow = 0x25, Rgba24 = 24 << 8;
        var descriptor = stackalloc int[Size / sizeof(int)] { Size | (1 << 16), DoubleBufferedOpenGlWindow, Rgba24, 0, 0, 0, 0, 0, 0, 0 };
        return ChoosePixelFormat(surface, descriptor) is not 0 and var format && SetPixelFormat(surface, format, descriptor) != 0;
    }

    // The function that makes a 3.3 context can be found only while an old-style one is current.
    private static (bool IsEnough, string? Version) TryContexts(nint library, nint surface)
    {
        var delete = (delegate* unmanaged<nint, int>)NativeLibrary.GetExport(library, "wglDeleteContext");
        var makeCurrent = (delegate* unmanaged<nint, nint, int>)NativeLibrary.GetExport(library, "wglMakeCurrent");
        var old = ((delegate* unmanaged<nint, nint>)NativeLibrary.GetExport(library, "wglCreateContext"))(surface);
        if (old == 0) return (false, null);
        (nint modern, string? version) = (0, null);
        if (makeCurrent(surface, old) != 0)
        {
            var describe = (delegate* unmanaged<int, nint>)NativeLibrary.GetExport(library, "glGetString");
            version = Marshal.PtrToStringUTF8(describe(VersionText));
            var create = (delegate* unmanaged<nint, nint, int*, nint>)GlLibrary.Find(library, "wglCreateContextAttribsARB");
            var wanted = stackalloc[] { MajorVersion, 3, MinorVersion, 3, ProfileMask, CoreProfile, 0 };
            if (create is not null) modern = create(surface, 0, wanted);
            makeCurrent(0, 0);
        }
        if (modern != 0) delete(modern);
        delete(old);
        return (modern != 0, version?.Split(' ')[0]);
    }

    [DllImport("user32.dll", CharSet = CharSet.Unicode)]
    private static extern nint CreateWindowExW(
        uint extra, string kind, string title, uint style, int x, int y, int width, int height,
        nint parent, nint menu, nint module, nint data);

    [DllImport("user32.dll")] private static extern int DestroyWindow(nint window);

    [DllImport("user32.dll")] private static extern nint GetDC(nint window);

    [DllImport("user32.dll")] private static extern int ReleaseDC(nint window, nint surface);

    [DllImport("gdi32.dll")] private static extern int ChoosePixelFormat(nint surface, int* descriptor);

    [DllImport("gdi32.dll")] private static extern int SetPixelFormat(nint surface, int format, int* descriptor);
}
