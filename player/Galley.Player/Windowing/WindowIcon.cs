using System.Runtime.InteropServices;
using Galley.Hosting;
using Raylib_cs;

namespace Galley.Player.Windowing;

internal static unsafe class WindowIcon
{
    /// <summary>Gives the desktop every size, and it picks for the title bar and the task bar. macOS shows the app's own.</summary>
    public static void Set(IReadOnlyList<IconImage> sizes)
    {
        if (sizes.Count == 0 || OperatingSystem.IsMacOS()) return;
        var pins = sizes.Select(size => GCHandle.Alloc(size.Pixels, GCHandleType.Pinned)).ToList();
        var images = sizes.Zip(pins, (size, pin) => RaylibImage.Over((byte*)pin.AddrOfPinnedObject(), size.Side, size.Side)).ToArray();
        fixed (Raylib_cs.Image* first = images) Raylib.SetWindowIcons(first, images.Length);
        pins.ForEach(pin => pin.Free());
    }
}
