using System.CommandLine;
using Galley.Cooker.Tools;

namespace Galley.Cli.Commands;

internal sealed class SchemaCommand : GalleyCommand
{
    private readonly Option<string> _output;

    public SchemaCommand()
        : base("schema", "Write JSON Schemas for editors, from the plugins' real classes.", "schema") =>
        _output = AddOption<string>(
            "--output", $"The folder to write. By default {Schemas.DefaultFolder}/, which every cook then keeps current.",
            "DIR", required: false, "-o");

    protected override int Run() => WithContent(
        _ => true,
        cooked => Schemas.Write(cooked.Workspace.Loaded, Parsed.GetValue(_output) ?? Folder.PathOf(Schemas.DefaultFolder))
            .ForEach(Output.Line));
}
