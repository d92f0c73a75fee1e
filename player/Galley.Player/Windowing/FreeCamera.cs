using Galley.Player.Rendering;
using Raylib_cs;

namespace Galley.Player.Windowing;

/// <summary>The view of a level that has no camera. It is no actor, so the simulation cannot tell that it is there.</summary>
internal sealed class FreeCamera
{
    private const float DegreesPerPixel = 0.15f;

    private readonly float _reach;
    private Vector3 _position;
    private Angles _angles = new(-20, 0);

    /// <summary>Starts as near as it can while it sees the whole box.</summary>
    public FreeCamera(in Bounds level, float aspect)
    {
        var view = new View(level.Center, _angles, aspect);
        var distance = 0f;
        for (var corner = 0; corner < 8; corner++)
        {
            var offset = level.Size * (new Vector3(corner & 1, (corner >> 1) & 1, corner >> 2) - new Vector3(0.5f));
            var across = Math.Max(Math.Abs(Vector3.Dot(offset, view.Right)) / aspect, Math.Abs(Vector3.Dot(offset, view.Up)));
            distance = Math.Max(distance, (across * 1.15f / view.Slope) - Vector3.Dot(offset, view.Forward));
        }
        _position = level.Center - (view.Forward * distance);
        _reach = Math.Clamp(distance + (level.Size.Length() / 2), 0.01f, 1e7f);
    }

    public View ViewAt(float aspect) => new(_position, _angles, aspect)
    {
        Near = Math.Max(Math.Min(0.1f, _reach / 100), _reach / 5000),
        Far = Math.Max(1000, _reach * 4),
        ShadowDistance = _reach * 2,
    };

    /// <summary>WASD flies, Q and E sink and rise, Shift hurries, and dragging the mouse looks round.</summary>
    public void Steer(float seconds)
    {
        if (Raylib.IsMouseButtonDown(MouseButton.Left) || Raylib.IsMouseButtonDown(MouseButton.Right))
        {
            var turn = Raylib.GetMouseDelta() * DegreesPerPixel;
            _angles = new(Math.Clamp(_angles.Pitch - turn.Y, -89, 89), _angles.Yaw - turn.X);
        }
        var move = (_angles.Forward * Axis(KeyboardKey.W, KeyboardKey.S)) + (_angles.Right * Axis(KeyboardKey.D, KeyboardKey.A))
            + (Vector3.UnitY * Axis(KeyboardKey.E, KeyboardKey.Q));
        _position += move * (seconds * _reach * (Raylib.IsKeyDown(KeyboardKey.LeftShift) ? 1 : 0.25f));
    }

    private static float Axis(KeyboardKey more, KeyboardKey less) => (Raylib.IsKeyDown(more) ? 1 : 0) - (Raylib.IsKeyDown(less) ? 1 : 0);
}
