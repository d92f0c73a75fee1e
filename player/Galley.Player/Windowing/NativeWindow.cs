using Galley.Packages;
using Raylib_cs;

namespace Galley.Player.Windowing;

/// <summary>Raylib's one window, with its OpenGL context.</summary>
internal sealed class NativeWindow : IDisposable
{
    // Of the monitor's height, which leaves room for a title bar and a task bar.
    private const float TallestShare = 0.9f;

    private Vector2 _windowedExtent;

    public NativeWindow(GameSettings game, bool hidden)
    {
        var settings = game.Window;
        Raylib.SetTraceLogLevel(TraceLogLevel.None);
        var flags = ConfigFlags.AlwaysRunWindow | (hidden ? ConfigFlags.HiddenWindow : ConfigFlags.HighDpiWindow);
        if (settings.Resizable) flags |= ConfigFlags.ResizableWindow;
        if (settings.Vsync && !hidden) flags |= ConfigFlags.VSyncHint;
        Raylib.SetConfigFlags(flags);
        Raylib.InitWindow(settings.Width, settings.Height, settings.Title ?? game.Name);
        if (!Raylib.IsWindowReady()) throw new GalleyException("The window could not be opened. Add --headless to run with none.");
        // Escape belongs to the game.
        Raylib.SetExitKey(KeyboardKey.Null);
        // On a scaled desktop Raylib's own scale for the pointer is right only until the first resize.
        Raylib.SetMouseScale(1, 1);
        if (hidden) return;
        _windowedExtent = FitToMonitor(new(settings.Width, settings.Height));
        if (settings.Fullscreen) Raylib.ToggleBorderlessWindowed();
    }

    /// <summary>In the display's own pixels.</summary>
    public static (int Width, int Height) Size => (Math.Max(1, Raylib.GetRenderWidth()), Math.Max(1, Raylib.GetRenderHeight()));

    /// <summary>Its size in the units of the desktop and the pointer: points on macOS, and pixels elsewhere.</summary>
    public static Vector2 Extent => OperatingSystem.IsMacOS()
        ? new(Math.Max(1, Raylib.GetScreenWidth()), Math.Max(1, Raylib.GetScreenHeight()))
        : new(Size.Width, Size.Height);

    /// <summary>The keys pressed for the game in the last frame, in order, with those that were let go before it ended.</summary>
    public List<KeyboardKey> Presses { get; } = [];

    private static bool IsFullScreen => Raylib.IsWindowState(ConfigFlags.BorderlessWindowMode);

    /// <summary>Shows the frame that was drawn, and reads the devices.</summary>
    public void Present()
    {
        Raylib.SwapScreenBuffer();
        var alt = Raylib.IsKeyDown(KeyboardKey.LeftAlt) || Raylib.IsKeyDown(KeyboardKey.RightAlt);
        Raylib.PollInputEvents();
        Presses.Clear();
        for (KeyboardKey key; (key = (KeyboardKey)Raylib.GetKeyPressed()) != KeyboardKey.Null;)
        {
            alt |= key is KeyboardKey.LeftAlt or KeyboardKey.RightAlt;
            var isAltEnter = alt && key == KeyboardKey.Enter;
            if (isAltEnter || key == KeyboardKey.F11) SwitchFullScreen();
            if (!isAltEnter) Presses.Add(key);
        }
        FollowFocus();
    }

    public void Dispose() => Raylib.CloseWindow();

    // The desktop's scaling can make a modest window larger than the monitor.
    private static Vector2 FitToMonitor(Vector2 asked)
    {
        var wanted = OperatingSystem.IsMacOS() ? asked : asked * Raylib.GetWindowScaleDPI();
        var monitor = Raylib.GetCurrentMonitor();
        var room = new Vector2(Raylib.GetMonitorWidth(monitor), Raylib.GetMonitorHeight(monitor));
        var share = Math.Min(room.X / wanted.X, room.Y * TallestShare / wanted.Y);
        if (share is not (> 0 and < 1)) return wanted;
        var fitted = Vector2.Round(wanted * share);
        var corner = Raylib.GetMonitorPosition(monitor) + ((room - fitted) / 2);
        Raylib.SetWindowSize((int)fitted.X, (int)fitted.Y);
        Raylib.SetWindowPosition((int)corner.X, (int)corner.Y);
        return fitted;
    }

    // Raylib keeps a full screen above all else, even the window that Alt+Tab has chosen.
    private static void FollowFocus()
    {
        bool isFocused = Raylib.IsWindowFocused();
        if (!IsFullScreen || isFocused == Raylib.IsWindowState(ConfigFlags.TopmostWindow)) return;
        if (isFocused) Raylib.SetWindowState(ConfigFlags.TopmostWindow);
        else Raylib.ClearWindowState(ConfigFlags.TopmostWindow);
    }

    private void SwitchFullScreen()
    {
        if (!IsFullScreen) _windowedExtent = Extent;
        Raylib.ToggleBorderlessWindowed();
        // Raylib would go back to the size before the desktop's scaling.
        if (!IsFullScreen) Raylib.SetWindowSize((int)_windowedExtent.X, (int)_windowedExtent.Y);
    }
}
