namespace Galley.TestKit;

internal static class HeldFile
{
    /// <summary>Locks a file against every other reader and writer, as a scanner or an editor on Windows does.</summary>
    public static FileStream Hold(string path) => new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
}
