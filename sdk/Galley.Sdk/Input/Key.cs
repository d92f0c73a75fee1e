namespace Galley;

/// <summary>A key, button or analogue control. Keys are named by their place on a US keyboard.</summary>
internal enum Key
{
    A, B, C, D, E, F, G, H, I, J, K, L, M,
    N, O, P, Q, R, S, T, U, V, W, X, Y, Z,
    [FormerName("0")] Digit0,
    [FormerName("1")] Digit1,
    [FormerName("2")] Digit2,
    [FormerName("3")] Digit3,
    [FormerName("4")] Digit4,
    [FormerName("5")] Digit5,
    [FormerName("6")] Digit6,
    [FormerName("7")] Digit7,
    [FormerName("8")] Digit8,
    [FormerName("9")] Digit9,
    F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12,
    Keypad0, Keypad1, Keypad2, Keypad3, Keypad4, Keypad5, Keypad6, Keypad7, Keypad8, Keypad9,
    Space, Enter, Escape, Tab, Backspace, Insert, Delete, Home, End, PageUp, PageDown,
    LeftShift, RightShift, LeftControl, RightControl, LeftAlt, RightAlt, CapsLock, Minus,
    Equal, LeftBracket, RightBracket, Backslash, Semicolon, Apostrophe, Comma, Period, Slash, Grave,
    KeypadEnter, KeypadAdd, KeypadSubtract,
    Up, Down, Left, Right,
    MouseLeft, MouseRight, MouseMiddle, MouseBack, MouseForward,
    GamepadA, GamepadB, GamepadX, GamepadY, GamepadUp, GamepadDown, GamepadLeft, GamepadRight,
    GamepadLeftShoulder, GamepadRightShoulder, GamepadLeftStick, GamepadRightStick, GamepadBack, GamepadStart,

    /// <summary>Pixels that the mouse moved right in this tick.</summary>
    MouseX,

    /// <summary>Pixels that the mouse moved up in this tick.</summary>
    MouseY,

    /// <summary>Notches that the wheel turned away in this tick.</summary>
    MouseWheel,

    /// <summary>The left stick, from -1 (left) to 1 (right).</summary>
    GamepadLeftX,

    /// <summary>The left stick, from -1 (down) to 1 (up).</summary>
    GamepadLeftY,

    /// <summary>The right stick, from -1 (left) to 1 (right).</summary>
    GamepadRightX,

    /// <summary>The right stick, from -1 (down) to 1 (up).</summary>
    GamepadRightY,

    /// <summary>The left trigger, from 0 to 1.</summary>
    GamepadLeftTrigger,

    /// <summary>The right trigger, from 0 to 1.</summary>
    GamepadRightTrigger,

    /// <summary>The pointer, from 0 (left of the window) to 1 (right).</summary>
    PointerX,

    /// <summary>The pointer, from 0 (top of the window) to 1 (bottom).</summary>
    PointerY,

    /// <summary>The window's width over its height, which says what the pointer is over.</summary>
    WindowAspect,
}
