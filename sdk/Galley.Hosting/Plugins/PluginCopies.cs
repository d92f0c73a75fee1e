using Galley.Packages;

namespace Galley.Hosting;

/// <summary>
/// Temporary folders that plugins are loaded from when their own will not do: the runtime keeps a loaded file open, and a plugin
/// expects its files to be beside it even when a patch has spread them over several builds.
/// </summary>
internal static class PluginCopies
{
    private const string Prefix = "galley-plugins-", LockName = "in-use";

    private static readonly Lock Gate = new();
    private static FileStream? _inUse;
    private static int _count;

    /// <summary>A new folder with all of a plugin's files, or null where the system has no temporary folder to write to.</summary>
    /// <param name="source">The plugin.</param>
    /// <param name="images">The files that have already been read, by path.</param>
    public static string? TryMake(PluginSource source, IReadOnlyDictionary<string, byte[]> images)
    {
        try
        {
            var folder = NewFolder();
            foreach (var part in source.Parts.Where(part => Runtimes.Rank(part.Name, Runtimes.Current) is not null))
            {
                var copy = Path.Combine(folder, part.Name);
                Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
                if (images.TryGetValue(part.Path, out var image)) File.WriteAllBytes(copy, image);
                else if (OperatingSystem.IsWindows()) PatientFile.Try(part.Path, () => File.Copy(part.Path, copy));
                else File.CreateSymbolicLink(copy, Path.GetFullPath(part.Path));
            }
            return folder;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Whether the folder is gone. Windows keeps a loaded file, which a later process then deletes.</summary>
    public static bool TryDelete(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Deletes every copy that this process has made.</summary>
    public static void DeleteAll()
    {
        lock (Gate)
        {
            if (_inUse is not { } held) return;
            _inUse = null;
            held.Dispose();
            TryDelete(Path.GetDirectoryName(held.Name)!);
        }
    }

    private static string NewFolder()
    {
        lock (Gate)
        {
            if (_inUse is null)
            {
                var root = Directory.CreateTempSubdirectory(Prefix);
                _inUse = new(Path.Combine(root.FullName, LockName), FileMode.CreateNew, FileAccess.Write, FileShare.None);
                AppDomain.CurrentDomain.ProcessExit += (_, _) => DeleteAll();
                Task.Run(() => DeleteAbandoned(root.Parent!));
            }
            return Path.Combine(Path.GetDirectoryName(_inUse.Name)!, $"{++_count}");
        }
    }

    // A process that was killed leaves its copies behind. A new folder may not have been locked yet.
    private static void DeleteAbandoned(DirectoryInfo temporary)
    {
        foreach (var root in temporary.EnumerateDirectories(Prefix + "*"))
            if (root.LastWriteTimeUtc < DateTime.UtcNow.AddMinutes(-1) && IsFree(root)) TryDelete(root.FullName);
    }

    private static bool IsFree(DirectoryInfo root)
    {
        try
        {
            var path = Path.Combine(root.FullName, LockName);
            if (File.Exists(path)) File.Open(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
