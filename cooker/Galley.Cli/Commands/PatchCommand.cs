using System.CommandLine;
using Galley.Cooker.Tools;
using Galley.Player;

namespace Galley.Cli.Commands;

internal sealed class PatchCommand : GalleyCommand
{
    private readonly Argument<string> _old;
    private readonly Argument<string> _new;
    private readonly Option<string> _output;

    public PatchCommand()
        : base("patch", "Make an overlay with only what changed between two builds. Mount it with --mod.",
            "patch release-1 build -o patch-1")
    {
        _old = AddArgument("old_build", "The cooked or shipped game that players have.");
        _new = AddArgument("new_build", "The one that they are to have.");
        _output = AddOption<string>("--output", "The folder to write.", "DIR", required: true, "-o");
    }

    protected override int Run()
    {
        var output = Parsed.GetValue(_output)!;
        var folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(output));
        var patch = Patcher.Write(Parsed.GetValue(_old)!, Parsed.GetValue(_new)!, folder);
        var (assets, plugins, removed, bytes) = patch;
        var changed = $"{Output.Count(assets, "asset")} and {Output.Count(plugins, "plugin")}";
        Output.Line($"Wrote {output}: {changed} changed, {removed} removed, {Output.Size(bytes)}.");
        if (patch.Follows is { } earlier) Output.Line($"It follows {Path.GetRelativePath(".", earlier)}, which players need too.");
        if (patch.Runtime is { } runtime)
            Output.Line($"It has native libraries for {runtime} only, so other systems need their own patch.");
        return CommandLine.Done;
    }
}
