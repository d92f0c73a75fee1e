using System.Runtime.InteropServices;
using Galley.Packages;

namespace Galley.Player.Rendering;

/// <summary>Finds OpenGL's functions. Raylib does not export its own loader.</summary>
internal static unsafe class GlLibrary
{
    /// <summary>The system's OpenGL library, or 0.</summary>
    public static nint Open()
    {
        string[] names = OperatingSystem.IsWindows() ? ["opengl32.dll"]
            : OperatingSystem.IsMacOS() ? ["/System/Library/Frameworks/OpenGL.framework/OpenGL"]
            : ["libGLX.so.0", "libGL.so.1", "libGL.so"];
        foreach (var name in names)
            if (NativeLibrary.TryLoad(name, out var library)) return library;
        return 0;
    }

    public static Gl Load()
    {
        var library = Open();
        return new(name => Find(library, name) is not 0 and var address
            ? address
            : throw new GalleyException($"The graphics driver has no {name}. The player needs OpenGL 3.3."));
    }

    public static nint Find(nint library, string name)
    {
        if (NativeLibrary.TryGetExport(library, name, out var address)) return address;
        var loaderName = OperatingSystem.IsWindows() ? "wglGetProcAddress" : "glXGetProcAddressARB";
        if (!NativeLibrary.TryGetExport(library, loaderName, out var loader)) return 0;
        fixed (byte* text = System.Text.Encoding.ASCII.GetBytes(name + "\0")) return ((delegate* unmanaged<byte*, nint>)loader)(text);
    }
}
