using System.Runtime.InteropServices;
using Raylib_cs;

namespace Galley.Player.Devices;

/// <summary>
/// Raylib keeps only a mouse button's last state, so it loses a click that is shorter than a frame, as a touchpad's tap is.
/// The GLFW inside it can hold a press until it is read, where the native library exports that.
/// </summary>
internal sealed unsafe class StickyMouse
{
    private const int StickyMouseButtons = 0x00033003;

    private readonly nint _window;
    private readonly delegate* unmanaged[Cdecl]<nint, int, int> _getButton;

    public StickyMouse()
    {
        if (!NativeLibrary.TryLoad(Raylib.NativeLibName, typeof(Raylib).Assembly, null, out var library)
            || !NativeLibrary.TryGetExport(library, "glfwGetCurrentContext", out var getWindow)
            || !NativeLibrary.TryGetExport(library, "glfwSetInputMode", out var setMode)
            || !NativeLibrary.TryGetExport(library, "glfwGetMouseButton", out var getButton)) return;
        _window = ((delegate* unmanaged[Cdecl]<nint>)getWindow)();
        if (_window == 0) return;
        ((delegate* unmanaged[Cdecl]<nint, int, int, void>)setMode)(_window, StickyMouseButtons, 1);
        _getButton = (delegate* unmanaged[Cdecl]<nint, int, int>)getButton;
    }

    /// <summary>Whether the button has been down at any time since the last call.</summary>
    public bool WasDown(MouseButton button) => _window != 0 && _getButton(_window, (int)button) != 0;
}
