using Raylib_cs;

namespace Galley.Player.Windowing;

internal static class GameWindow
{
    /// <summary>Ticks and draws until the session is over, then saves the screenshot if one was asked for.</summary>
    public static void Run(Session session)
    {
        Raylib.InitWindow(1280, 720, session.Game.World.Settings.Name);
        while (!session.IsOver && !Raylib.WindowShouldClose())
        {
            session.Game.Tick();
            Raylib.BeginDrawing();
            Raylib.EndDrawing();
        }
        Raylib.CloseWindow();
    }
}
