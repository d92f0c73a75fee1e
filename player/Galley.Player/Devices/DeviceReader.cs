using Galley.Hosting;
using Galley.Player.Windowing;
using Raylib_cs;

namespace Galley.Player.Devices;

/// <summary>Turns the keyboard, the mouse and one gamepad into input events.</summary>
internal sealed class DeviceReader(Game game, NativeWindow window) : IDisposable
{
    private const int MostGamepads = 4;

    // A resting stick's noise would fill a recording.
    private const float AxisSteps = 128;

    private readonly KeyboardKey[] _keyboard = [.. Enumerable.Range(0, (int)Key.MouseLeft).Select(key => KeyMap.KeyboardKeyOf((Key)key))];
    private readonly float[] _sent = new float[InputEvent.KeyCount];
    private readonly IMouseButtons _buttons = IMouseButtons.Open();
    private readonly List<ButtonChange> _changes = [];
    private readonly PendingInput _pending = new();
    private readonly Action<InputEvent> _send = game.Input.Send;
    private int _gamepad = GamepadChoice.None;
    private bool _isCaptured;
    private bool _knowsPointer;

    /// <summary>Notes what has changed. Call it once after each time that Raylib has polled.</summary>
    public void Read()
    {
        _changes.Clear();
        _buttons.Read(_changes);
        if (game.Input.IsReplaying) return;
        ReadKeyboard();
        ReadMouse();
        ReadMouseButtons();
        MovePointer(Raylib.GetMousePosition());
        ReadGamepad();
        FollowCapture();
    }

    /// <summary>Gives the game the events for its next tick.</summary>
    public void BeforeTick() => _pending.SendForTick(_send);

    public void Dispose() => _buttons.Dispose();

    private static GamepadState StateOf(int pad)
    {
        if (!Raylib.IsGamepadAvailable(pad)) return GamepadState.Absent;
        for (var key = Key.GamepadA; key <= Key.GamepadStart; key++)
            if (Raylib.IsGamepadButtonDown(pad, KeyMap.GamepadButtonOf(key))) return GamepadState.Pressed;
        for (var axis = GamepadAxis.LeftX; axis <= GamepadAxis.RightTrigger; axis++)
            if (Raylib.GetGamepadAxisMovement(pad, axis) != 0) return GamepadState.Resting;
        return GamepadState.Mute;
    }

    private void ReadKeyboard()
    {
        foreach (var code in window.Presses)
        {
            var key = _keyboard.AsSpan().IndexOf(code);
            if (key >= 0) PressAfresh((Key)key);
        }
        for (var key = 0; key < _keyboard.Length; key++) Set((Key)key, IsHeld((Key)key) ? 1 : 0);
    }

    private bool IsHeld(Key key) => Raylib.IsKeyDown(_keyboard[(int)key]) && key switch
    {
        // Raylib holds it down for as long as its lamp is lit, or longer, so each press of it is a tap.
        Key.CapsLock => false,
        // Not if the window took the press.
        Key.Enter => _sent[(int)key] != 0,
        _ => true,
    };

    private void ReadMouse()
    {
        var moved = Raylib.GetMouseDelta();
        // The first movement is from wherever Raylib supposed the pointer to be.
        if (_knowsPointer)
        {
            Add(Key.MouseX, moved.X);
            Add(Key.MouseY, -moved.Y);
        }
        _knowsPointer |= moved != default;
        Add(Key.MouseWheel, Raylib.GetMouseWheelMoveV().Y);
    }

    private void ReadMouseButtons()
    {
        foreach (var (button, isDown, place) in _changes)
        {
            // The pointer comes first, so that a click lands where it was made.
            MovePointer(place);
            if (isDown) PressAfresh(button);
            else Set(button, 0);
        }
        // A window that loses the focus may never hear of the release.
        for (var button = Key.MouseLeft; button <= Key.MouseForward && !Raylib.IsWindowFocused(); button++)
            if (!Raylib.IsMouseButtonDown(KeyMap.MouseButtonOf(button))) Set(button, 0);
    }

    private void MovePointer(Vector2 place)
    {
        // On Windows a minimised window has no size.
        if (_isCaptured || Raylib.IsWindowMinimized()) return;
        var extent = NativeWindow.Extent;
        Set(Key.WindowAspect, extent.X / extent.Y);
        Set(Key.PointerX, Math.Clamp(place.X / extent.X, 0, 1));
        Set(Key.PointerY, Math.Clamp(place.Y / extent.Y, 0, 1));
    }

    private void ReadGamepad()
    {
        Span<GamepadState> pads = stackalloc GamepadState[MostGamepads];
        for (var each = 0; each < MostGamepads; each++) pads[each] = StateOf(each);
        var pad = _gamepad = GamepadChoice.Next(_gamepad, pads);
        // One that is unplugged lets go of everything.
        var present = pad != GamepadChoice.None;
        for (var key = Key.GamepadA; key <= Key.GamepadStart; key++)
            Set(key, present && Raylib.IsGamepadButtonDown(pad, KeyMap.GamepadButtonOf(key)) ? 1 : 0);
        for (var key = Key.GamepadLeftX; key <= Key.GamepadRightTrigger; key++)
        {
            var value = present ? KeyMap.AxisValue(key, Raylib.GetGamepadAxisMovement(pad, KeyMap.GamepadAxisOf(key))) : 0;
            Set(key, MathF.Round(value * AxisSteps) / AxisSteps);
        }
    }

    private void FollowCapture()
    {
        var showsMenu = game.World.Systems.Find<MenuSystem>() is { IsOpen: true };
        var wanted = game.World.Input.CaptureCursor && !showsMenu && Raylib.IsWindowFocused();
        if (wanted == _isCaptured) return;
        _isCaptured = wanted;
        _knowsPointer = false;
        if (wanted) Raylib.DisableCursor();
        else Raylib.EnableCursor();
    }

    private void PressAfresh(Key key)
    {
        Set(key, 0);
        Set(key, 1);
    }

    private void Set(Key key, float value)
    {
        if (_sent[(int)key] == value) return;
        _sent[(int)key] = value;
        _pending.Add(new(key, value));
    }

    private void Add(Key key, float movement)
    {
        if (movement != 0) _pending.Add(new(key, movement));
    }
}
