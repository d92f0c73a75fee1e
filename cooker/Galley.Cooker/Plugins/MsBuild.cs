using System.Text.RegularExpressions;
using System.Xml.Linq;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cooker.Plugins;

/// <summary>What MSBuild said of a project that it built.</summary>
/// <param name="Target">The assembly that it made.</param>
/// <param name="Projects">The projects that it refers to.</param>
/// <param name="Inputs">The files that it read.</param>
/// <param name="CompilerFolder">Where the SDK's Roslyn is.</param>
internal sealed record ProjectReport(string Target, List<string> Projects, List<string> Inputs, string CompilerFolder);

/// <summary>
/// Builds plugin projects in one run of MSBuild, into the project's work folder, so that an IDE's own build is not disturbed.
/// </summary>
internal sealed partial class MsBuild(ProjectFolder project, IReadOnlyList<string> gameAssemblies)
{
    public string Folder { get; } = Path.Combine(project.Work, "msbuild");

    /// <summary>Whether all were built.</summary>
    public bool Build(
        IReadOnlyList<PluginEntry> plugins,
        IEnumerable<string> changedProjects,
        List<Diagnostic> diagnostics,
        CancellationToken cancellation)
    {
        Directory.CreateDirectory(Path.Combine(Folder, "reports"));
        // MSBuild goes by dates, so it would miss a source replaced by an older one.
        foreach (var name in changedProjects.Select(Path.GetFileNameWithoutExtension))
            foreach (var output in (string[])[Path.Combine(Folder, "bin", name!), Path.Combine(Folder, "obj", name!, "release")])
                PatientFile.DeleteFolder(output);

        var solution = Path.Combine(Folder, "Plugins.slnx");
        var paths = plugins.Select(plugin => Path.GetRelativePath(Folder, plugin.Path));
        var listing = new XElement("Solution", paths.Select(path => new XElement("Project", new XAttribute("Path", path))));
        PatientFile.Try(solution, () => listing.Save(solution));
        string[] arguments =
        [
            "msbuild", plugins is [var only] ? only.Path : solution,
            "-restore", "-nologo", "-verbosity:quiet", "-terminalLogger:off", "-maxCpuCount:1",
            "-consoleLoggerParameters:NoSummary;DisableConsoleColor;ForceNoAlign",
            "-property:Configuration=Release", "-property:ShouldUnsetParentConfigurationAndPlatform=false",
        ];
        var (exitCode, log, found) = Run();
        if (found.Exists(diagnostic => diagnostic.MayBeOfHeldFile)) (exitCode, log, found) = Run();
        diagnostics.AddRange(found);
        if (exitCode != 0 && !found.Exists(diagnostic => diagnostic.IsError))
            diagnostics.Add(Diagnostic.Error(Code.PluginBuild, plugins[0].At, $"The plugin could not be built. {log.Trim()}"));
        if (exitCode != 0 && FindMisread(project.Root) is { } letter)
            diagnostics.Add(Diagnostic.Error(Code.PluginBuild, plugins[0].At,
                $"The project's path has {letter} in it, which MSBuild misreads. Rename that folder."));
        return exitCode == 0;

        (int ExitCode, string Log, List<Diagnostic> Found) Run()
        {
            var (code, output) = DotNet.Run(project.Root, arguments, Variables(), cancellation);
            return (code, output, [.. output.Split('\n').Select(line => Parse(line.Trim(), plugins)).OfType<Diagnostic>()]);
        }
    }

    public ProjectReport? ReportOf(string projectFile)
    {
        var path = ReportPath(projectFile, ".report");
        if (!File.Exists(path)) return null;
        var lines = PatientFile.ReadAllLines(path)
            .Select(line => line.Split(' ', 2))
            .Where(parts => parts.Length == 2)
            .ToLookup(parts => parts[0], parts => parts[1]);
        return lines["target"].FirstOrDefault() is { } target
            ? new(
                target,
                [.. lines["project"]],
                [.. lines["input"].Where(input => !FolderListing.IsInside(input, Folder)).Distinct()],
                lines["compiler"].FirstOrDefault() ?? "")
            : null;
    }

    /// <summary>The compiler's real arguments at the project's last build.</summary>
    public string[] ArgumentsOf(string projectFile) =>
        File.Exists(ReportPath(projectFile, ".arguments")) ? PatientFile.ReadAllLines(ReportPath(projectFile, ".arguments")) : [];

    private static string? FindMisread(string path) =>
        path.Any(char.IsControl) ? "a control character"
        : Regex.Match(path, OperatingSystem.IsWindows() ? "%[0-9A-Fa-f]{2}" : @"%[0-9A-Fa-f]{2}|[""\\]") is { Success: true } found
            ? $"'{found.Value}'"
            : null;

    private string ReportPath(string projectFile, string ending) =>
        Path.Combine(Folder, "reports", Path.GetFileNameWithoutExtension(projectFile) + ending);

    private Dictionary<string, string> Variables()
    {
        var targets = Extract("Galley.Cook.targets");
        Extract("GalleyPortableSources.cs");
        Extract("GalleySecondPass.cs");
        return new()
        {
            ["ArtifactsPath"] = DotNet.Escape(Folder),
            ["GenerateDocumentationFile"] = "true",
            ["CustomAfterMicrosoftCommonTargets"] = DotNet.Escape(targets),
            ["GalleyReportFolder"] = DotNet.Escape(Path.Combine(Folder, "reports")),
            ["GalleyCopyFolder"] = DotNet.Escape(SourceCopies.FolderOf(project)),
            ["GalleyProjectFolder"] = DotNet.Escape(project.Root + Path.DirectorySeparatorChar),
            ["GalleyPathMap"] = DotNet.Escape((project.Root + Path.DirectorySeparatorChar).Replace(",", ",,").Replace("=", "==") + "=./"),
            ["GalleySdkFolder"] = DotNet.Escape(Path.GetDirectoryName(typeof(World).Assembly.Location)!),
            ["GalleyGameAssemblies"] = string.Join(';', gameAssemblies.Select(DotNet.Escape)),
        };
    }

    private string Extract(string resource)
    {
        var path = Path.Combine(Folder, resource);
        using var source = typeof(MsBuild).Assembly.GetManifestResourceStream(resource)!;
        using var file = PatientFile.Create(path);
        source.CopyTo(file);
        return path;
    }

    private Diagnostic? Parse(string line, IReadOnlyList<PluginEntry> plugins)
    {
        if (CompilerLine().Match(line) is not { Success: true, Groups: var parts }) return null;
        var file = SourceCopies.OriginalOf(parts["file"].Value.Trim(), project);
        var at = Path.IsPathRooted(file) && File.Exists(file) && !FolderListing.IsInside(file, Folder)
            ? new Location(project.Show(file), Number(parts["line"]), Number(parts["column"]))
            : (plugins.FirstOrDefault(plugin => PathNames.AreSame(plugin.Path, parts["project"].Value)) ?? plugins[0]).At;
        var code = parts["code"].Success ? parts["code"].Value : $"GAL{(int)Code.PluginBuild}";
        return new(parts["severity"].Value == "error" ? Severity.Error : Severity.Warning, code, at, parts["message"].Value);

        static int Number(Group digits) => int.TryParse(digits.Value, out var number) ? Math.Max(1, number) : 1;
    }

    [GeneratedRegex(@"^(?<file>.*?)(\((?<line>\d+)(,(?<column>\d+))?[\d,-]*\))?\s*: "
        + @"(?<severity>error|warning) (?<code>\w+)?\s*: (?<message>.*?)( \[(?<project>[^\[\]]+)\])?$")]
    private static partial Regex CompilerLine();
}
