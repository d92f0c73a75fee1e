using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Galley.Player.Rendering;

namespace Galley.Player.Devices;

/// <summary>Hears the mouse's buttons on X11, by a hook that sees each event as Xlib decodes it for Raylib's connection.</summary>
internal sealed unsafe class X11Buttons : IMouseButtons
{
    private const int ButtonPress = 4, ButtonRelease = 5;

    // Offsets in the 64-bit XButtonEvent.
    private const int XOffset = 64, YOffset = 68, ButtonOffset = 84;

    // A hook is given no state, and Raylib has only one window. A driver's thread may be the one that reads the connection.
    private static readonly ConcurrentQueue<ButtonChange> Heard = [];
    private static delegate* unmanaged<nint, byte*, byte*, int> _decode;

    private readonly nint _display;

    private X11Buttons(nint display)
    {
        _display = display;
        // Xlib decodes both kinds with one function.
        _decode = XESetWireToEvent(display, ButtonPress, &OnEvent);
        XESetWireToEvent(display, ButtonRelease, &OnEvent);
    }

    public static X11Buttons? TryOpen()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess) return null;
        // Raylib does not give its connection, but its OpenGL context does.
        var find = (delegate* unmanaged<nint>)GlLibrary.Find(GlLibrary.Open(), "glXGetCurrentDisplay");
        return find is not null && find() is not 0 and var display ? new(display) : null;
    }

    public void Read(List<ButtonChange> changes)
    {
        while (Heard.TryDequeue(out var change)) changes.Add(change);
    }

    public void Dispose()
    {
        XESetWireToEvent(_display, ButtonPress, _decode);
        XESetWireToEvent(_display, ButtonRelease, _decode);
        Heard.Clear();
    }

    [UnmanagedCallersOnly]
    private static int OnEvent(nint display, byte* decoded, byte* wire)
    {
        var isKept = _decode(display, decoded, wire);
        if (isKept != 0 && KeyOf(*(int*)(decoded + ButtonOffset)) is { } button)
            Heard.Enqueue(new(button, *(int*)decoded == ButtonPress, new(*(int*)(decoded + XOffset), *(int*)(decoded + YOffset))));
        return isKept;
    }

    private static Key? KeyOf(int button) => button switch
    {
        1 => Key.MouseLeft,
        2 => Key.MouseMiddle,
        3 => Key.MouseRight,
        8 => Key.MouseBack,
        9 => Key.MouseForward,
        _ => null,
    };

    [DllImport("libX11.so.6")]
    private static extern delegate* unmanaged<nint, byte*, byte*, int> XESetWireToEvent(
        nint display, int kind, delegate* unmanaged<nint, byte*, byte*, int> decode);
}
