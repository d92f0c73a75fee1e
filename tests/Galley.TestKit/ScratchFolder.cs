namespace Galley.TestKit;

/// <summary>An empty folder outside the checkout, deleted when the test ends.</summary>
internal class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("galley-test-").FullName;

    public string PathOf(string relative) => Path.GetFullPath(relative, Root);

    public string WriteFile(string relative, string text) => WriteFile(relative, System.Text.Encoding.UTF8.GetBytes(text));

    public string WriteFile(string relative, byte[] bytes)
    {
        var path = PathOf(relative);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    /// <summary>Copies a file or a whole folder in.</summary>
    public void CopyIn(string source, string relative)
    {
        if (File.Exists(source)) WriteFile(relative, File.ReadAllBytes(source));
        else foreach (var entry in Directory.GetFileSystemEntries(source)) CopyIn(entry, Path.Combine(relative, Path.GetFileName(entry)));
    }

    /// <summary>The name and hash of every file under a folder, for comparing two builds.</summary>
    public static List<string> Snapshot(string folder) =>
    [
        .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(file => $"{Path.GetRelativePath(folder, file)} {Packages.Digest.OfFile(file)}").Order(StringComparer.Ordinal),
    ];

    public virtual void Dispose() => Directory.Delete(Root, recursive: true);
}
