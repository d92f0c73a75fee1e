using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cooker.Plugins;

/// <summary>
/// Where a source with CRLF line ends has the copy that is compiled in its place: <c>Foo/A.cs</c> of the game is <c>lf/0/Foo/A.cs</c>,
/// and <c>../../Foo/A.cs</c> is <c>lf/2/Foo/A.cs</c>. Tasks/GalleyPortableSources.cs writes the copies.
/// </summary>
internal static class SourceCopies
{
    public static string FolderOf(ProjectFolder project) => Path.Combine(project.Work, "msbuild", "lf");

    /// <summary>The file that a path is a copy of, or else the path itself.</summary>
    public static string OriginalOf(string path, ProjectFolder project)
    {
        var folder = FolderOf(project);
        if (!PathNames.IsInside(path, folder)) return path;
        var steps = Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar, 2);
        if (steps.Length != 2 || !int.TryParse(steps[0], out var ups)) return path;
        return Path.GetFullPath(string.Concat(Enumerable.Repeat("../", ups)) + steps[1], project.Root);
    }
}
