using System.CommandLine;
using Galley.Cooker.Files;
using Galley.Packages;
using Galley.Player;

namespace Galley.Cli.Commands;

internal sealed class ExtractCommand : GalleyCommand
{
    private readonly Argument<string> _id;
    private readonly Option<string> _output;
    private readonly Option<string> _build;

    public ExtractCommand()
        : base("extract", "Write a cooked texture as PNG, or a cooked model as GLB.", "extract /Game/Props/Crate.tga -o crate.png")
    {
        _id = AddArgument("id", "The asset.");
        _output = AddOption<string>("--output", "The file to write.", "FILE", required: true, "-o");
        _build = AddBuildOption();
    }

    protected override int Run()
    {
        using var build = OpenBuild(_build);
        var (id, path) = (IdOf(Parsed.GetValue(_id)!), Parsed.GetValue(_output)!);
        var (bytes, ending) = build.Extract(id);
        if (Path.HasExtension(path) && !path.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            throw new GalleyException($"{id} is extracted as a {ending} file. Give the output that ending.");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new GalleyException($"{path} is a folder. Give the name of a {ending} file.");
        AtomicFile.Write(Path.GetFullPath(path), bytes);
        Output.Line($"Wrote {path} ({Output.Size(bytes.Length)}).");
        return CommandLine.Done;
    }
}
