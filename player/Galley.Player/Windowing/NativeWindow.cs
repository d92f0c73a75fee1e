using Galley.Packages;
using Raylib_cs;

namespace Galley.Player.Windowing;

/// <summary>Raylib's one window, with its OpenGL context.</summary>
internal sealed class NativeWindow : IDisposable
{
    public NativeWindow(GameSettings game, bool hidden)
    {
        var settings = game.Window;
        Raylib.SetTraceLogLevel(TraceLogLevel.None);
        Raylib.SetConfigFlags(ConfigFlags.AlwaysRunWindow | (hidden ? ConfigFlags.HiddenWindow : ConfigFlags.HighDpiWindow)
            | (settings.Resizable ? ConfigFlags.ResizableWindow : 0) | (settings.Vsync && !hidden ? ConfigFlags.VSyncHint : 0));
        Raylib.InitWindow(settings.Width, settings.Height, settings.Title ?? game.Name);
        if (!Raylib.IsWindowReady()) throw new GalleyException("The window could not be opened. Add --headless to run with none.");
        // Escape belongs to the game.
        Raylib.SetExitKey(KeyboardKey.Null);
        if (settings.Fullscreen && !hidden) Raylib.ToggleBorderlessWindowed();
    }

    /// <summary>In the display's own pixels.</summary>
    public static (int Width, int Height) Size => (Math.Max(1, Raylib.GetRenderWidth()), Math.Max(1, Raylib.GetRenderHeight()));

    /// <summary>Shows the frame that was drawn, and reads the devices.</summary>
    public static void Present()
    {
        Raylib.SwapScreenBuffer();
        Raylib.PollInputEvents();
        var alt = Raylib.IsKeyDown(KeyboardKey.LeftAlt) || Raylib.IsKeyDown(KeyboardKey.RightAlt);
        if (Raylib.IsKeyPressed(KeyboardKey.F11) || (alt && Raylib.IsKeyPressed(KeyboardKey.Enter))) Raylib.ToggleBorderlessWindowed();
    }

    public void Dispose() => Raylib.CloseWindow();
}
