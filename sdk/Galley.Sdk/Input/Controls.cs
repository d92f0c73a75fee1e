namespace Galley;

/// <summary>The raw state of every control in this tick. It comes only from events, so whatever reads it can be replayed.</summary>
internal sealed class Controls
{
    private const float PressedFrom = 0.5f;

    private readonly float[] _values = new float[InputEvent.KeyCount];
    private readonly bool[] _pressed = new bool[InputEvent.KeyCount];
    private readonly bool[] _released = new bool[InputEvent.KeyCount];

    /// <summary>From (0, 0) at the window's top left to (1, 1) at its bottom right.</summary>
    public Vector2 Pointer => new(_values[(int)Key.PointerX], _values[(int)Key.PointerY]);

    public float DeadZone { get; set; }

    /// <summary>Null until a window or a recording has given it.</summary>
    public float? WindowAspect => _values[(int)Key.WindowAspect] is > 0 and var aspect ? aspect : null;

    public bool PointerMoved { get; private set; }

    public bool IsDown(Key key) => _values[(int)key] >= PressedFrom;

    public bool WasPressed(Key key) => _pressed[(int)key];

    public bool WasReleased(Key key) => _released[(int)key];

    /// <summary>Its value past the dead zone. A button that was tapped within the tick counts as down.</summary>
    public float ValueOf(Key key)
    {
        var value = _values[(int)key];
        if (key < Key.MouseX) return WasPressed(key) ? 1 : value;
        if (key is < Key.GamepadLeftX or > Key.GamepadRightTrigger) return value;
        return Math.Abs(value) <= DeadZone ? 0 : MathF.CopySign(Math.Min(1, (Math.Abs(value) - DeadZone) / (1 - DeadZone)), value);
    }

    public void BeginTick()
    {
        Array.Clear(_pressed);
        Array.Clear(_released);
        PointerMoved = false;
        for (var key = Key.MouseX; key <= Key.MouseWheel; key++) Set(key, 0);
    }

    public void Apply(InputEvent change)
    {
        Set(change.Key, change.IsMovement ? _values[(int)change.Key] + change.Value : change.Value);
        PointerMoved |= change.Key is Key.PointerX or Key.PointerY;
    }

    private void Set(Key key, float value)
    {
        var wasDown = IsDown(key);
        _values[(int)key] = value;
        if (IsDown(key) != wasDown) (wasDown ? _released : _pressed)[(int)key] = true;
    }
}
