namespace Galley.Player.Devices;

/// <summary>Raylib lists every joystick as a gamepad, even a keyboard or a wheel that it cannot read, so the first may be mute.</summary>
internal static class GamepadChoice
{
    public const int None = -1;

    /// <summary>The pad in use stays so until it is unplugged, or another shows more life than it does.</summary>
    public static int Next(int current, ReadOnlySpan<GamepadState> pads)
    {
        var best = current != None && pads[current] != GamepadState.Absent ? current : None;
        for (var pad = 0; pad < pads.Length; pad++)
            if (pads[pad] > (best == None ? GamepadState.Absent : pads[best])) best = pad;
        return best;
    }
}

/// <summary>In rising order of life. A mute device reads 0 on every axis, where a true gamepad's triggers rest at -1.</summary>
internal enum GamepadState { Absent, Mute, Resting, Pressed }
