using System.Diagnostics;
using Galley.Player.Audio;
using Galley.Player.Devices;
using Galley.Player.Rendering;
using Raylib_cs;

namespace Galley.Player.Windowing;

/// <summary>The loop of a game with a window: ticks at a fixed rate, and frames between them as often as the display allows.</summary>
internal sealed class GameWindow(Session session, NativeWindow window, Renderer renderer) : IDisposable
{
    private const int ThumbnailSide = 320;

    private readonly World _world = session.Game.World;
    private readonly DeviceReader _devices = new(session.Game, window);
    private FreeCamera? _freeCamera;
    private string? _framedLevel;
    private double _owed;
    private Mixer? _mixer;

    /// <summary>Ticks and draws until the session is over, then writes the save and the screenshot if they were asked for.</summary>
    public static void Run(Session session)
    {
        using var window = new NativeWindow(session.Game.World.Settings, hidden: session.IsOver);
        if (!session.IsOver) WindowIcon.Set(session.Settings.Icon?.Invoke() ?? []);
        using var renderer = new Renderer(session.Game.World, session.Game.Options.Report);
        using var loop = new GameWindow(session, window, renderer);
        session.Game.World.Saves.TakeThumbnail = loop.TakeThumbnail;
        loop.RunFrames();
        session.SaveIfAsked();
        if (session.Settings.ScreenshotFile is { } file) loop.SaveScreenshot(file);
    }

    public void Dispose()
    {
        _world.Saves.TakeThumbnail = null;
        _mixer?.Dispose();
        _devices.Dispose();
    }

    private void RunFrames()
    {
        var hurries = session.Settings is { Ticks: not null, ScreenshotFile: not null };
        for (var last = Stopwatch.GetTimestamp(); !session.IsOver && !Raylib.WindowShouldClose();)
        {
            var now = Stopwatch.GetTimestamp();
            var seconds = Math.Min(Stopwatch.GetElapsedTime(last, now).TotalSeconds, Session.LongestStall);
            last = now;
            _devices.Read();
            session.Settings.BetweenTicks?.Invoke(session.Game);
            if (hurries) TickFlatOut(now);
            else TickOnTime(seconds, now);
            if (_world.Camera is null && !hurries) _freeCamera?.Steer((float)seconds);
            if (!hurries && (_mixer is not null || _world.Systems.Find<AudioSystem>()?.Scene.Voices.Count > 0)) PlaySounds();
            if (!session.IsOver) ShowFrame();
        }
    }

    private void TickOnTime(double seconds, long frameStart)
    {
        double step = _world.FixedStep;
        for (_owed += seconds; _owed >= step && !session.IsOver; _owed -= step)
        {
            // A game that ticks slower than real time still gets its frames.
            if (Stopwatch.GetElapsedTime(frameStart).TotalSeconds > Session.LongestStall) _owed = step;
            if (_owed - step < step) renderer.History.Remember(_world);
            Tick();
        }
        renderer.History.Blend = (float)(_owed / step);
    }

    private void TickFlatOut(long frameStart)
    {
        while (!session.IsOver && Stopwatch.GetElapsedTime(frameStart).TotalSeconds < 1) Tick();
    }

    private void Tick()
    {
        _devices.BeforeTick();
        session.Game.Tick();
        if (_world.Input.Controls.WasPressed(Key.F3)) renderer.ToggleStatistics();
    }

    private void PlaySounds()
    {
        var (width, height) = NativeWindow.Size;
        (_mixer ??= new(_world)).Update(ViewAt((float)width / height));
    }

    private void ShowFrame()
    {
        var (width, height) = NativeWindow.Size;
        renderer.Notice = session.Settings.Notice?.Invoke();
        if (Raylib.IsWindowMinimized()) Thread.Sleep(TimeSpan.FromSeconds(_world.FixedStep));
        else renderer.Draw(ViewAt((float)width / height), width, height);
        window.Present();
    }

    // A run of a set length gives the same picture on every desktop, whatever size its window was given.
    private void SaveScreenshot(string file)
    {
        var settings = _world.Settings.Window;
        var (width, height) = session.Settings.Ticks is null ? NativeWindow.Size : (settings.Width, settings.Height);
        renderer.History.Blend = 1;
        renderer.Notice = session.Settings.Notice?.Invoke();
        if (session.Settings.Ticks is not null) _freeCamera = null;
        Screenshot.Save(file, renderer.Capture(ViewAt((float)width / height), width, height), width, height);
    }

    // It has the shape that cook.yaml gives the window, so that a game's thumbnails are all alike.
    private Thumbnail TakeThumbnail()
    {
        var shape = _world.Settings.Window;
        var scale = (double)ThumbnailSide / Math.Max(shape.Width, shape.Height);
        var (width, height) = (Math.Max(1, (int)Math.Round(shape.Width * scale)), Math.Max(1, (int)Math.Round(shape.Height * scale)));
        renderer.History.Blend = 1;
        return new(width, height, renderer.Capture(ViewAt((float)width / height), width, height, withOverlay: false));
    }

    private View ViewAt(float aspect)
    {
        if (_world.Camera is { } camera) return View.Through(camera, renderer.History.PlaceOf(camera), aspect);
        if (_freeCamera is null || _framedLevel != _world.LevelId)
        {
            _freeCamera = new(renderer.MeasureLevel(), aspect);
            _framedLevel = _world.LevelId;
        }
        return _freeCamera.ViewAt(aspect);
    }
}
