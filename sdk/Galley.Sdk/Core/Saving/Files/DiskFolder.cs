using System.Runtime.InteropServices;
using System.Text;
using Galley.Packages;
using Microsoft.Win32.SafeHandles;

namespace Galley;

/// <summary>A folder whose files are replaced by writing, flushing and renaming, so that a kill or a power cut leaves each whole.</summary>
internal sealed class DiskFolder(string folder) : SaveFolder
{
    private const string DraftStart = "galley-save-", DraftEnd = ".tmp";

    public override IEnumerable<string> Files =>
        Directory.Exists(folder) ? Directory.GetFiles(folder).Select(path => Path.GetFileName(path)) : [];

    public override string PathOf(string file) => Path.Join(folder, file);

    public override bool Has(string file) => File.Exists(PathOf(file));

    public override Stream? Open(string file)
    {
        if (!Has(file)) return null;
        // A pipe or a device has no length either, and opening one could wait for ever.
        var info = new FileInfo(TargetOf(file));
        return info is { Exists: true, Length: > 0 } ? PatientFile.OpenRead(PathOf(file)) : new MemoryStream();
    }

    public override void Write(string file, byte[] bytes, Action? beforeReplacing = null)
    {
        var target = TargetOf(file);
        if (Directory.Exists(target) || IsDevice(target)) throw new GalleyException($"{PathOf(file)} is a folder or a device, not a file.");
        var home = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
        DeleteAbandonedDrafts(home);
        var draft = Path.Join(home, $"{DraftStart}{Guid.NewGuid():N}{DraftEnd}");
        // It stays open until it has its name, which tells another copy of the game that it is not abandoned.
        using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Read | FileShare.Delete, bufferSize: 0);
        try
        {
            Fill(stream, bytes);
            beforeReplacing?.Invoke();
            PatientFile.Try(target, () => File.Move(draft, target, overwrite: true));
        }
        finally
        {
            File.Delete(draft);
        }
        FlushNames(home);
    }

    public override void Rename(string file, string newName) =>
        PatientFile.Try(PathOf(file), () => File.Move(TargetOf(file), PathOf(newName), overwrite: true));

    public override void Delete(string file)
    {
        if (Has(file)) PatientFile.Delete(PathOf(file));
    }

    // A save that is a link, as into a folder that is synchronised, stays one.
    private string TargetOf(string file)
    {
        var info = new FileInfo(PathOf(file));
        return (info.LinkTarget is null ? info : info.ResolveLinkTarget(returnFinalTarget: true) ?? info).FullName;
    }

    private static bool IsDevice(string path) => Path.GetDirectoryName(path) == "/dev";

    private static void Fill(FileStream stream, byte[] bytes)
    {
        try
        {
            stream.Write(bytes);
            stream.Flush(flushToDisk: true);
        }
        catch (ArgumentOutOfRangeException exception)
        {
            // This is how .NET tells of a file that is larger than its file system allows.
            throw new IOException($"There is no room for a file of {bytes.Length:N0} bytes.", exception);
        }
    }

    private static void DeleteAbandonedDrafts(string home)
    {
        foreach (var draft in Directory.GetFiles(home, $"{DraftStart}*{DraftEnd}")) _ = TryDeleteUnused(draft);
    }

    private static bool TryDeleteUnused(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
            File.Delete(path);
            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    // On Linux and macOS a rename outlasts a power cut only once its folder is flushed, and .NET will not open a folder.
    private static void FlushNames(string home)
    {
        if (OperatingSystem.IsWindows()) return;
        var descriptor = OpenDescriptor(Encoding.UTF8.GetBytes(home + '\0'), flags: 0);
        if (descriptor < 0) return;
        using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(handle);
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int OpenDescriptor(byte[] path, int flags);
}
