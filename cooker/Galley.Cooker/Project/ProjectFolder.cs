using Galley.Packages;

namespace Galley.Cooker.Project;

/// <summary>The folder that holds a cook.yaml.</summary>
internal sealed class ProjectFolder
{
    public const string FileName = "cook.yaml";

    private ProjectFolder(string file) => (File, Root) = (file, Path.GetDirectoryName(file)!);

    public string Root { get; }

    public string File { get; }

    /// <summary>The cache and everything else that the cooker keeps between runs. It is safe to delete.</summary>
    public string Work => Path.Combine(Root, ".galley");

    /// <summary>The project in <paramref name="folder"/>, or by default the nearest one from the current folder upwards.</summary>
    public static ProjectFolder Find(string? folder) => TryFind(folder) ?? throw new GalleyException(folder is null
        ? $"There is no {FileName} in this folder or any above it. Give --project, or start a game with 'galley new game DIR'."
        : $"There is no {FileName} in {folder}.");

    public static ProjectFolder? TryFind(string? folder)
    {
        var start = Path.TrimEndingDirectorySeparator(Path.GetFullPath(string.IsNullOrEmpty(folder) ? "." : folder));
        if (System.IO.File.Exists(start)) start = Path.GetDirectoryName(start);
        for (var current = start; current is not null; current = folder is null ? Path.GetDirectoryName(current) : null)
            foreach (var name in (string[])[FileName, "cook.yml", "cook.YAML", "cook.YML"])
                if (System.IO.File.Exists(Path.Combine(current, name)))
                    return new(Path.Combine(PathNames.AsOnDisk(current), name));
        return null;
    }

    /// <summary>The full path of one that cook.yaml gives, with either kind of slash.</summary>
    public string PathOf(string written) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(written.Replace('\\', '/'), Root));

    /// <summary>A path as diagnostics show it.</summary>
    public string Show(string path) => Path.GetRelativePath(Root, path).Replace('\\', '/');
}
