using Galley.Cooker.Files;
using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cooker.Plugins;

/// <summary>Finds the files that a plugin project's build depends on, without running MSBuild.</summary>
internal sealed class ProjectInputs(GameProject project, MsBuild msBuild, FileHashes hashes, Listings listings)
{
    private static readonly string[] Inherited =
    [
        "Directory.Build.props", "Directory.Build.targets", "Directory.Packages.props",
        "global.json", "nuget.config", "NuGet.config", "NuGet.Config",
    ];

    /// <summary>Every folder that was listed, and every other file that was hashed.</summary>
    public (HashSet<string> Folders, HashSet<string> Files) Watched { get; } = ([], []);

    /// <summary>What a listing of a project's folder leaves out.</summary>
    public HashSet<string> Skipped { get; } = [project.Output, project.Folder.File];

    /// <summary>The project and all that it refers to, as the last build reported them.</summary>
    public List<string> Closure(string projectFile)
    {
        List<string> found = [projectFile];
        for (var next = 0; next < found.Count; next++) found.AddRange(msBuild.ReportOf(found[next])?.Projects.Except(found).ToList() ?? []);
        return found;
    }

    /// <summary>The hash of each input of one project, by full path.</summary>
    public MapValue Of(string projectFile)
    {
        var folder = Path.GetDirectoryName(projectFile)!;
        Skipped.UnionWith(PluginEntry.BuildFoldersIn(folder));
        Watched.Folders.Add(folder);
        var inputs = new MapValue();
        // Other files count only when the build reports that it read them, so content beside the code starts no build.
        foreach (var file in listings.Of(folder, Skipped).Files.Where(file => IsCode(file.Path)))
            inputs[file.Path] = hashes.Of(file.Path, file.Stamp).ToValue();

        var others = new List<string>(msBuild.ReportOf(projectFile)?.Inputs ?? []);
        for (var above = folder; above is not null; above = Path.GetDirectoryName(above))
            others.AddRange(Inherited.Select(name => Path.Combine(above, name)));
        var importers = others.Concat(inputs.Entries.Keys).Where(path => Path.GetExtension(path) is ".props" or ".targets" or ".csproj");
        others.AddRange(importers.SelectMany(ImportsOf).ToList());
        foreach (var path in others.Where(path => inputs.Find(path) is null))
        {
            Watched.Files.Add(path);
            if (hashes.Of(path) is var hash && hash != default) inputs[path] = hash.ToValue();
        }
        return inputs;
    }

    private static bool IsCode(string path) => Path.GetExtension(path).ToUpperInvariant()
        is ".CS" or ".CSPROJ" or ".PROPS" or ".TARGETS" or ".RESX" or ".DLL" or ".FS" or ".FSPROJ";

    // MSBuild does not list its imports, so the plain ones are read from the file.
    private static IEnumerable<string> ImportsOf(string file) => !File.Exists(file) ? [] : PatientFile.ReadAllText(file)
        .Split("<Import Project=\"").Skip(1)
        .Select(rest => rest.Split('"')[0].Replace("$(MSBuildThisFileDirectory)", "").Replace('\\', '/'))
        .Where(path => path.Length > 0 && !path.AsSpan().ContainsAny('$', '*', '\0'))
        .Select(path => Path.GetFullPath(path, Path.GetDirectoryName(file)!));
}
