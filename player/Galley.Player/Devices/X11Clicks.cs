using System.Runtime.InteropServices;

namespace Galley.Player.Devices;

/// <summary>
/// Counts mouse presses on X11. Raylib keeps only a button's last state and exports nothing of its GLFW, so by itself it loses
/// a click that is shorter than a frame. Elsewhere this counts nothing.
/// </summary>
internal sealed unsafe class X11Clicks : IDisposable
{
    private const string X11 = "libX11.so.6";
    private const string XInput = "libXi.so.6";
    private const int GenericEvent = 35;
    private const int RawButtonPress = 15;
    private const int AllMasterDevices = 1;
    private const int MostButtons = 256;

    // Offsets in the 64-bit XGenericEventCookie and XIRawEvent.
    private const int EventSize = 192;
    private const int DataOffset = 48;
    private const int ButtonOffset = 56;

    private readonly nint _display;

    public X11Clicks()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess || !NativeLibrary.TryLoad(X11, out _)
            || !NativeLibrary.TryLoad(XInput, out _)) return;
        _display = XOpenDisplay(0);
        var major = 2;
        var minor = 1;
        var bits = 1 << RawButtonPress;
        if (_display == 0 || XIQueryVersion(_display, &major, &minor) != 0) return;
        var mask = new EventMask(AllMasterDevices, sizeof(int), (nint)(&bits));
        _ = XISelectEvents(_display, XDefaultRootWindow(_display), &mask, 1);
    }

    /// <summary>The next press since the last call, made anywhere on the desktop, or null.</summary>
    public Key? Next()
    {
        var data = stackalloc byte[EventSize];
        var mapping = stackalloc byte[MostButtons];
        while (_display != 0 && XPending(_display) > 0)
        {
            _ = XNextEvent(_display, data);
            if (*(int*)data != GenericEvent || XGetEventData(_display, data) == 0) continue;
            var button = *(int*)(*(byte**)(data + DataOffset) + ButtonOffset);
            XFreeEventData(_display, data);
            // Raw events come before a left-handed user's swap of the buttons.
            if (button < 1 || button > XGetPointerMapping(_display, mapping, MostButtons)) continue;
            if (KeyOf(mapping[button - 1]) is { } key) return key;
        }
        return null;
    }

    public void Dispose()
    {
        if (_display != 0) _ = XCloseDisplay(_display);
    }

    private static Key? KeyOf(byte button) => button switch
    {
        1 => Key.MouseLeft,
        2 => Key.MouseMiddle,
        3 => Key.MouseRight,
        8 => Key.MouseBack,
        9 => Key.MouseForward,
        _ => null,
    };

    [DllImport(X11)] private static extern nint XOpenDisplay(nint name);

    [DllImport(X11)] private static extern int XCloseDisplay(nint display);

    [DllImport(X11)] private static extern nint XDefaultRootWindow(nint display);

    [DllImport(X11)] private static extern int XPending(nint display);

    [DllImport(X11)] private static extern int XNextEvent(nint display, byte* data);

    [DllImport(X11)] private static extern int XGetEventData(nint display, byte* cookie);

    [DllImport(X11)] private static extern void XFreeEventData(nint display, byte* cookie);

    [DllImport(X11)] private static extern int XGetPointerMapping(nint display, byte* mapping, int length);

    [DllImport(XInput)] private static extern int XIQueryVersion(nint display, int* major, int* minor);

    [DllImport(XInput)] private static extern int XISelectEvents(nint display, nint window, EventMask* masks, int count);

    private readonly record struct EventMask(int Device, int Length, nint Bits);
}
