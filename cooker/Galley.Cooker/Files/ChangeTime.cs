using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Galley.Cooker.Files;

/// <summary>
/// When a file last changed in any way, on Windows and macOS. Both keep that time beside the date that tools can set, and .NET
/// does not give it.
/// </summary>
internal static unsafe partial class ChangeTime
{
    /// <summary>Nanoseconds since 1970, or null where the file system does not say. A link is not followed.</summary>
    public static long? Of(string path)
    {
        if (OperatingSystem.IsWindows()) return OnWindows(path);
        return OperatingSystem.IsMacOS() ? OnMac(path) : null;
    }

    private static long? OnWindows(string path)
    {
        const uint ReadAttributes = 0x80, ShareAll = 7, OpenExisting = 3, FoldersToo = 0x0200_0000, DoNotFollowLinks = 0x0020_0000;
        const int BasicInfo = 0, Fields = 5, ChangeField = 3;
        // Asking only for attributes succeeds even while another program has the file locked.
        using var file = CreateFileW(WithNoLengthLimit(path), ReadAttributes, ShareAll, 0, OpenExisting, FoldersToo | DoNotFollowLinks, 0);
        var info = stackalloc long[Fields];
        if (file.IsInvalid || GetFileInformationByHandleEx(file, BasicInfo, info, Fields * sizeof(long)) == 0) return null;
        return info[ChangeField] > 0 ? (info[ChangeField] - DateTime.UnixEpoch.ToFileTimeUtc()) * 100 : null;
    }

    private static string WithNoLengthLimit(string path) => Path.GetFullPath(path) switch
    {
        ['\\', '\\', '?' or '.', ..] full => full,
        ['\\', '\\', .. var share] => @"\\?\UNC\" + share,
        var full => @"\\?\" + full,
    };

    private static long? OnMac(string path)
    {
        // A struct stat with 64-bit inodes has 144 bytes, and st_ctimespec starts at byte 64.
        const int Fields = 18, Seconds = 8, Nanoseconds = 9;
        var status = stackalloc long[Fields];
        var result = RuntimeInformation.ProcessArchitecture == Architecture.X64 ? StatusOnIntel(path, status) : StatusOnArm(path, status);
        return result == 0 ? (status[Seconds] * 1_000_000_000) + status[Nanoseconds] : null;
    }

    [LibraryImport("kernel32.dll", StringMarshalling = StringMarshalling.Utf16)]
    private static partial SafeFileHandle CreateFileW(
        string path, uint access, uint share, nint security, uint mode, uint flags, nint like);

    [LibraryImport("kernel32.dll")]
    private static partial int GetFileInformationByHandleEx(SafeFileHandle file, int kind, long* info, int size);

    [LibraryImport("libc", EntryPoint = "lstat$INODE64", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int StatusOnIntel(string path, long* status);

    [LibraryImport("libc", EntryPoint = "lstat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int StatusOnArm(string path, long* status);
}
