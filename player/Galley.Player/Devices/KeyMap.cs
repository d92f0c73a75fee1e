using Raylib_cs;

namespace Galley.Player.Devices;

/// <summary>Raylib's code for each control.</summary>
internal static class KeyMap
{
    public static KeyboardKey KeyboardKeyOf(Key key) => key switch
    {
        >= Key.Digit0 and <= Key.Digit9 => KeyboardKey.Zero + (key - Key.Digit0),
        >= Key.Keypad0 and <= Key.Keypad9 => KeyboardKey.Kp0 + (key - Key.Keypad0),
        Key.KeypadEnter => KeyboardKey.KpEnter,
        Key.KeypadAdd => KeyboardKey.KpAdd,
        Key.KeypadSubtract => KeyboardKey.KpSubtract,
        _ => Enum.Parse<KeyboardKey>(key.ToString()),
    };

    public static MouseButton MouseButtonOf(Key key) => key switch
    {
        Key.MouseLeft => MouseButton.Left,
        Key.MouseRight => MouseButton.Right,
        Key.MouseMiddle => MouseButton.Middle,
        Key.MouseBack => MouseButton.Side,
        _ => MouseButton.Extra,
    };

    public static GamepadButton GamepadButtonOf(Key key) => key switch
    {
        Key.GamepadA => GamepadButton.RightFaceDown,
        Key.GamepadB => GamepadButton.RightFaceRight,
        Key.GamepadX => GamepadButton.RightFaceLeft,
        Key.GamepadY => GamepadButton.RightFaceUp,
        Key.GamepadUp => GamepadButton.LeftFaceUp,
        Key.GamepadDown => GamepadButton.LeftFaceDown,
        Key.GamepadLeft => GamepadButton.LeftFaceLeft,
        Key.GamepadRight => GamepadButton.LeftFaceRight,
        Key.GamepadLeftShoulder => GamepadButton.LeftTrigger1,
        Key.GamepadRightShoulder => GamepadButton.RightTrigger1,
        Key.GamepadLeftStick => GamepadButton.LeftThumb,
        Key.GamepadRightStick => GamepadButton.RightThumb,
        Key.GamepadBack => GamepadButton.MiddleLeft,
        _ => GamepadButton.MiddleRight,
    };

    public static GamepadAxis GamepadAxisOf(Key key) => GamepadAxis.LeftX + (key - Key.GamepadLeftX);

    /// <summary>Raylib's sticks are positive downwards, and its triggers rest at -1. A missing trigger reads exactly 0.</summary>
    public static float AxisValue(Key key, float raw) => key switch
    {
        Key.GamepadLeftY or Key.GamepadRightY => -raw,
        Key.GamepadLeftTrigger or Key.GamepadRightTrigger => raw == 0 ? 0 : (raw + 1) / 2,
        _ => raw,
    };
}
