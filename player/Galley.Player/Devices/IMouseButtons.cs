namespace Galley.Player.Devices;

/// <summary>A press or release of a mouse button.</summary>
/// <param name="Button">Which.</param>
/// <param name="IsDown">Whether it was pressed.</param>
/// <param name="Place">Where the pointer was, in the units of the window's extent.</param>
internal readonly record struct ButtonChange(Key Button, bool IsDown, Vector2 Place);

/// <summary>
/// Tells of every press and release. Raylib keeps only a button's last state and exports nothing of its GLFW, so by itself it loses a
/// click that is shorter than a frame.
/// </summary>
internal interface IMouseButtons : IDisposable
{
    /// <summary>The best that this system has. The window must be open, and this must be its thread.</summary>
    static IMouseButtons Open()
    {
        if (OperatingSystem.IsWindows()) return WindowsButtons.TryOpen() ?? (IMouseButtons)new PolledButtons();
        return X11Buttons.TryOpen() ?? (IMouseButtons)new PolledButtons();
    }

    /// <summary>Adds the changes since the last call, in order. Call it once after each time that Raylib has polled.</summary>
    void Read(List<ButtonChange> changes);
}
