using System.Runtime.InteropServices;

namespace Galley.Cooker.Files;

internal enum FileKind : long { Missing, File, Folder, Link, Other }

/// <summary>
/// What the file system says of a file without reading it. It includes the time of the last change of any sort, which tools cannot
/// set back, so a file replaced by an older one of the same size is still noticed.
/// </summary>
/// <param name="Kind">What is at the path. A link is not followed.</param>
/// <param name="Size">Bytes.</param>
/// <param name="Modified">Nanoseconds since 1970.</param>
/// <param name="Changed">Nanoseconds since 1970.</param>
internal readonly partial record struct FileStamp(FileKind Kind, long Size, long Modified, long Changed)
{
    private const long Second = 1_000_000_000;

    private static readonly bool HasStatx =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "statx", out _);

    public static long Now => Nanoseconds(DateTime.UtcNow);

    public static FileStamp Of(string path) => HasStatx ? FromStatx(path) : FromFramework(path);

    public static FileStamp BehindLinks(string path) => Of(path) is { Kind: not FileKind.Link } stamp
        ? stamp
        : Of(FolderListing.RealPath(path) is { Length: > 0 } real ? real : path);

    /// <summary>Whether it last changed long enough before <paramref name="time"/> that a further change must give another stamp.</summary>
    public bool IsSettledAt(long time) => Changed + (Changed % Second == 0 ? 2 * Second : Second / 40) < time;

    private static FileStamp FromFramework(string path)
    {
        var info = new FileInfo(path);
        if ((int)info.Attributes == -1) return default;
        var kind = info.Attributes.HasFlag(FileAttributes.ReparsePoint) && info.LinkTarget is not null ? FileKind.Link
            : info.Exists ? FileKind.File
            : FileKind.Folder;
        var modified = Nanoseconds(info.LastWriteTimeUtc);
        var changed = ChangeTime.Of(path) ?? Math.Max(modified, Nanoseconds(info.CreationTimeUtc));
        return new(kind, kind == FileKind.File ? info.Length : 0, modified, changed);
    }

    private static unsafe FileStamp FromStatx(string path)
    {
        const int CurrentFolder = -100, DoNotFollowLinks = 0x100, BasicStats = 0x7ff;
        // struct statx has one layout on every architecture.
        var buffer = stackalloc byte[256];
        if (Statx(CurrentFolder, path, DoNotFollowLinks, BasicStats, buffer) != 0) return FromFramework(path);
        var kind = (*(ushort*)(buffer + 28) & 0xf000) switch
        {
            0x8000 => FileKind.File,
            0x4000 => FileKind.Folder,
            0xa000 => FileKind.Link,
            _ => FileKind.Other,
        };
        return new(kind, *(long*)(buffer + 40), TimeAt(buffer + 112), TimeAt(buffer + 96));

        static long TimeAt(byte* time) => (*(long*)time * Second) + *(uint*)(time + 8);
    }

    private static long Nanoseconds(DateTime time) => (time - DateTime.UnixEpoch).Ticks * 100;

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static unsafe partial int Statx(int folder, string path, int flags, uint mask, byte* buffer);
}
