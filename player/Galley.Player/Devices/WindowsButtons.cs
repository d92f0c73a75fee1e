using System.Runtime.InteropServices;
using Raylib_cs;

namespace Galley.Player.Devices;

/// <summary>Hears the mouse's buttons on Windows, by a hook that sees each message as Raylib takes it from this thread's queue.</summary>
internal sealed unsafe class WindowsButtons : IMouseButtons
{
    private const int GetMessageHook = 3, Removed = 1, FirstExtraButton = 1;
    private const uint LeftDown = 0x201, LeftUp = 0x202, RightDown = 0x204, RightUp = 0x205;
    private const uint MiddleDown = 0x207, MiddleUp = 0x208, ExtraDown = 0x20B, ExtraUp = 0x20C;

    // A hook is given no state, and Raylib has only one window.
    private static readonly List<ButtonChange> Heard = [];

    private readonly nint _hook;

    private WindowsButtons(nint hook) => _hook = hook;

    public static WindowsButtons? TryOpen() =>
        SetWindowsHookExW(GetMessageHook, &OnMessage, 0, GetCurrentThreadId()) is not 0 and var hook ? new(hook) : null;

    public void Read(List<ButtonChange> changes)
    {
        changes.AddRange(Heard);
        Heard.Clear();
    }

    public void Dispose() => _ = UnhookWindowsHookEx(_hook);

    [UnmanagedCallersOnly]
    private static nint OnMessage(int code, nint removal, Message* message)
    {
        if (code >= 0 && (removal & Removed) != 0 && ButtonOf(message) is { } button && message->Window == (nint)Raylib.GetWindowHandle())
        {
            var isDown = message->Kind is LeftDown or RightDown or MiddleDown or ExtraDown;
            Heard.Add(new(button, isDown, new((short)message->Place, (short)(message->Place >> 16))));
        }
        return CallNextHookEx(0, code, removal, message);
    }

    private static Key? ButtonOf(Message* message) => message->Kind switch
    {
        LeftDown or LeftUp => Key.MouseLeft,
        RightDown or RightUp => Key.MouseRight,
        MiddleDown or MiddleUp => Key.MouseMiddle,
        ExtraDown or ExtraUp => (ushort)(message->Buttons >> 16) == FirstExtraButton ? Key.MouseBack : Key.MouseForward,
        _ => null,
    };

    [DllImport("kernel32.dll")] private static extern uint GetCurrentThreadId();

    [DllImport("user32.dll")]
    private static extern nint SetWindowsHookExW(int kind, delegate* unmanaged<int, nint, Message*, nint> hook, nint module, uint thread);

    [DllImport("user32.dll")] private static extern nint CallNextHookEx(nint hook, int code, nint removal, Message* message);

    [DllImport("user32.dll")] private static extern int UnhookWindowsHookEx(nint hook);

    /// <summary>The start of a MSG.</summary>
    private readonly record struct Message(nint Window, uint Kind, nint Buttons, nint Place);
}
