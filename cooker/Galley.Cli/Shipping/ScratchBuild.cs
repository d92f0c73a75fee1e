using Galley.Cli.Scaffolding;
using Galley.Cooker.Plugins;
using Galley.Packages;

namespace Galley.Cli.Shipping;

/// <summary>Builds a small generated project for one runtime, and keeps the result until that project changes.</summary>
/// <param name="workFolder">The game's <c>.galley</c>.</param>
/// <param name="runtime">Such as <c>win-x64</c>.</param>
/// <param name="status">Told of each build that has to run.</param>
/// <param name="cancellation">Stops a build.</param>
internal sealed class ScratchBuild(string workFolder, string runtime, Action<string> status, CancellationToken cancellation)
{
    public string Runtime => runtime;

    /// <param name="name">What it makes, in a word.</param>
    /// <param name="note">What to say after the status, if it has to be made.</param>
    /// <param name="files">One project file, with a target named Make, and its sources.</param>
    /// <returns>The folder that holds what the project put in <c>made/</c>.</returns>
    public string Make(string name, string note, List<(string Path, byte[] Bytes)> files)
    {
        var folder = Path.Combine(workFolder, "ship", runtime, name);
        var done = folder + ".done";
        var identity = $"{Environment.Version} {string.Join(' ', files.Select(file => Digest.Of(file.Bytes)))}";
        if (File.Exists(done) && PatientFile.ReadAllText(done) == $"{identity} {CountFiles(folder)}") return folder;

        status($"Making the {name} for {runtime}. {note}".Trim());
        if (File.Exists(done)) PatientFile.Delete(done);
        PatientFile.DeleteFolder(folder);
        // Not in the project's folder, as publishing misreads a path that has ' , ; or % in it.
        var scratch = Directory.CreateTempSubdirectory("galley-ship-").FullName;
        try
        {
            Template.Write(scratch, files);
            Build(name, scratch);
            foreach (var (relative, file) in FilesIn(Path.Combine(scratch, "made")))
            {
                var target = Path.Combine(folder, relative);
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                PatientFile.Try(file, () => File.Move(file, target, overwrite: true));
            }
        }
        finally
        {
            PatientFile.DeleteFolder(scratch);
        }
        PatientFile.Try(done, () => File.WriteAllText(done, $"{identity} {CountFiles(folder)}"));
        return folder;
    }

    /// <summary>Every file under a folder: its path from there, with forward slashes, and its full path.</summary>
    public static IEnumerable<(string Relative, string Path)> FilesIn(string folder) =>
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(file => (Relative: Path.GetRelativePath(folder, file).Replace('\\', '/'), file))
            .OrderBy(file => file.Relative, StringComparer.Ordinal);

    // A virus scanner may take a new program away, and it must then be made again.
    private static int CountFiles(string folder) => Directory.Exists(folder) ? FilesIn(folder).Count() : 0;

    private void Build(string name, string folder)
    {
        string[] arguments =
        [
            "msbuild", "-restore", "-target:Make", "-nologo", "-verbosity:quiet", "-terminalLogger:off",
            "-p:Configuration=Release", $"-p:RuntimeIdentifier={runtime}",
            "-p:ImportDirectoryBuildProps=false", "-p:ImportDirectoryBuildTargets=false", "-p:ImportDirectoryPackagesProps=false",
        ];
        // The project's own NuGet.config still says where the runtime comes from.
        Dictionary<string, string> variables = new() { ["RestoreRootConfigDirectory"] = DotNet.Escape(workFolder) };
        if (DotNet.Run(folder, arguments, variables, cancellation) is (not 0, var log))
            throw new GalleyException($"The {name} for {runtime} could not be made.\n{log.Trim()}");
    }
}
