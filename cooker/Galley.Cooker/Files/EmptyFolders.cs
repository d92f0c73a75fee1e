using Galley.Packages;

namespace Galley.Cooker.Files;

internal static class EmptyFolders
{
    /// <summary>Removes a folder if it is empty, and then each above it that this leaves empty, short of <paramref name="upTo"/>.</summary>
    public static void Remove(string folder, string upTo)
    {
        if (PathNames.AreSame(folder, upTo) || !Directory.Exists(folder) || Directory.EnumerateFileSystemEntries(folder).Any()) return;
        PatientFile.Try(folder, () => Directory.Delete(folder));
        Remove(Path.GetDirectoryName(folder)!, upTo);
    }
}
