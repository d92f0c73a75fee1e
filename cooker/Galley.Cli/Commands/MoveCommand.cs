using System.CommandLine;
using Galley.Cooker.Binding;
using Galley.Cooker.Pipeline;
using Galley.Cooker.Tools;
using Galley.Packages;

namespace Galley.Cli.Commands;

internal sealed class MoveCommand : GalleyCommand
{
    private readonly Argument<string> _from;
    private readonly Argument<string> _to;

    public MoveCommand()
        : base("mv", "Move a source file or folder, and rewrite the references to it.",
            "mv content-src/Crate.glb content-src/Props/Crate.glb") =>
        (_from, _to) = (AddArgument("old", "A path, or an asset's id."), AddArgument("new", "A path, or the id that it is to have."));

    protected override int Run() => WithContent(HasReadAllYaml, cooked =>
    {
        var (from, to) = (PathNames.AsOnDisk(PathOf(Parsed.GetValue(_from)!)), PathOf(Parsed.GetValue(_to)!));
        // An id leaves out a final .yaml.
        if (!Path.Exists(from) && cooked.Graph.Environment.Sources.Find(Project.IdOf(from) ?? "") is { } source) from = source.File.Path;
        var lacksEnding = File.Exists(from) && ContentPath.IsYaml(from) && !ContentPath.IsYaml(to);
        if (lacksEnding && !Path.EndsInDirectorySeparator(to) && !Directory.Exists(to)) to += Path.GetExtension(from);
        if (Path.EndsInDirectorySeparator(to)) to += Path.GetFileName(Path.TrimEndingDirectorySeparator(from));
        to = Respelt(to, from);
        var mover = new SourceMover(cooked);
        var rewritten = mover.Move(Path.TrimEndingDirectorySeparator(from), to);
        Output.Line($"Moved {Folder.Show(from)} to {Folder.Show(to)}, and rewrote {Output.Count(rewritten.Count, "file")}.");
        rewritten.ForEach(file => Output.Line($"  {file}"));
        mover.Unedited.ForEach(id => Output.Line($"Check the paths in {id}. A plugin imports it, so they were not rewritten."));
    });

    /// <summary>Takes an id, or a path from here, from the project or from its content folder: the first that lies in content.</summary>
    private string PathOf(string written)
    {
        if (Project.Mounts.Find(mount => written.StartsWith($"/{mount.Name}/", StringComparison.Ordinal)) is { } named)
            return Path.GetFullPath(written[(named.Name.Length + 2)..], named.Folder);
        string[] candidates = [Path.GetFullPath(written), Path.GetFullPath(written, Folder.Root)];
        return Array.Find(candidates, path => Project.IdOf(path) is not null)
            ?? (written.StartsWith('.') || Path.IsPathRooted(written)
                ? candidates[0]
                : Path.GetFullPath(written, Project.Mounts[0].Folder));
    }

    // The new name stays as it was typed, since a move may change nothing but its case.
    private static string Respelt(string to, string from) => PathNames.AreSame(to, from) && Path.GetDirectoryName(to) is { } parent
        ? Path.Combine(PathNames.AsOnDisk(parent), Path.GetFileName(to))
        : PathNames.AsOnDisk(to);

    // A YAML file with errors may hold references that were never read.
    private static bool HasReadAllYaml(CookedContent cooked) =>
        !cooked.Graph.Results.Any(result => result.Failed && cooked.Graph.Environment.Sources.Find(result.Id) is { IsYaml: true });
}
