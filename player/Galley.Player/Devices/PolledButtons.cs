using System.Runtime.InteropServices;
using Galley.Player.Windowing;
using Raylib_cs;

namespace Galley.Player.Devices;

/// <summary>
/// Reads the mouse's buttons from Raylib, where there is no hook. On macOS a tap on a trackpad is over within a frame, so there the
/// desktop's count of presses makes up those that Raylib missed.
/// </summary>
internal sealed class PolledButtons : IMouseButtons
{
    private const int WholeSession = 0;
    private const uint LeftDown = 1, RightDown = 3;

    private readonly bool[] _isDown = new bool[InputEvent.KeyCount];
    private readonly uint[] _counted = [.. Enumerable.Range(0, InputEvent.KeyCount).Select(key => CountPresses((Key)key))];

    // By button: the presses that the desktop has counted, less those that Raylib has shown.
    private readonly int[] _missed = new int[InputEvent.KeyCount];

    // A press that was counted a frame ago, and that Raylib has still not shown, began and ended between two frames.
    public void Read(List<ButtonChange> changes)
    {
        var place = Raylib.GetMousePosition();
        for (var button = Key.MouseLeft; button <= Key.MouseForward; button++)
        {
            ref var missed = ref _missed[(int)button];
            bool isDown = Raylib.IsMouseButtonDown(KeyMap.MouseButtonOf(button));
            missed = Math.Max(0, missed) - (isDown && !_isDown[(int)button] ? 1 : 0);
            for (; missed > 0; missed--)
            {
                Set(button, false);
                Set(button, true);
            }
            Set(button, isDown);

            var count = CountPresses(button);
            if (count > _counted[(int)button] && Raylib.IsCursorOnScreen()) missed += (int)(count - _counted[(int)button]);
            _counted[(int)button] = count;
        }

        void Set(Key button, bool isDown)
        {
            if (_isDown[(int)button] != isDown) changes.Add(new(button, _isDown[(int)button] = isDown, place));
        }
    }

    public void Dispose() { }

    private static uint CountPresses(Key button) => OperatingSystem.IsMacOS() && button is Key.MouseLeft or Key.MouseRight
        ? CGEventSourceCounterForEventType(WholeSession, button == Key.MouseLeft ? LeftDown : RightDown)
        : 0;

    [DllImport(MacProbe.CoreGraphics)] private static extern uint CGEventSourceCounterForEventType(int state, uint eventType);
}
