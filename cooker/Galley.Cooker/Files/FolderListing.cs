using System.IO.Enumeration;
using Galley.Packages;

namespace Galley.Cooker.Files;

/// <summary>A file under a listed folder. Behind a link, the stamp is the target's.</summary>
internal sealed record ListedFile(string Path, string Relative, FileStamp Stamp);

/// <summary>
/// The files under a folder, in an order that does not depend on the file system. Names that start with a dot are passed over.
/// </summary>
internal sealed class FolderListing
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    private readonly string[] _trusted;
    private readonly HashSet<string> _skipped;

    /// <param name="folder">A full path.</param>
    /// <param name="project">Links are followed only to places inside this folder or the listed one.</param>
    /// <param name="skipped">Full paths to leave out.</param>
    public FolderListing(string folder, string project, IReadOnlyCollection<string> skipped)
    {
        (_trusted, _skipped) = ([RealPath(folder), RealPath(project)], new(skipped, PathNames.Comparer));
        if (Directory.Exists(folder)) Add(folder, "", [_trusted[0]]);
    }

    public List<ListedFile> Files { get; } = [];

    /// <summary>Links that lead out of the project, nowhere, or round in a circle.</summary>
    public List<ListedFile> RefusedLinks { get; } = [];

    public static bool IsInside(string path, string folder) => PathNames.IsInside(path, folder);

    /// <summary>The path with every link on the way resolved. A circle of links gives an empty path.</summary>
    public static string RealPath(string path, int hops = 0)
    {
        if (hops > 40) return "";
        if (Path.GetDirectoryName(path) is not { } parent) return path;
        if (RealPath(parent, hops) is not { Length: > 0 } folder) return "";
        var real = Path.Join(folder, Path.GetFileName(path));
        return new FileInfo(real).LinkTarget is { } target ? RealPath(Path.GetFullPath(target, folder), hops + 1) : real;
    }

    private void Add(string folder, string prefix, string[] realAncestors)
    {
        List<string> names = [.. new FileSystemEnumerable<string>(folder, static (ref entry) => entry.FileName.ToString(), Everything)];
        names.Sort(StringComparer.Ordinal);
        foreach (var name in names)
        {
            var path = Path.Join(folder, name);
            if (name.StartsWith('.') || _skipped.Contains(path)) continue;
            var stamp = FileStamp.Of(path);
            var real = stamp.Kind == FileKind.Link ? RealPath(path) : null;
            if (real is not null
                && Array.Exists(_trusted, trusted => IsInside(real, trusted))
                && !Array.Exists(realAncestors, above => IsInside(above, real)))
                stamp = FileStamp.Of(real);
            if (stamp.Kind == FileKind.File) Files.Add(new(path, prefix + name, stamp));
            else if (stamp.Kind == FileKind.Folder)
                Add(path, $"{prefix}{name}/", [.. realAncestors, real ?? Path.Join(realAncestors[^1], name)]);
            else if (real is not null) RefusedLinks.Add(new(path, prefix + name, stamp));
        }
    }
}
