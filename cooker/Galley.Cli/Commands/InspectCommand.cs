using System.CommandLine;
using Galley.Cooker.Tools;
using Galley.Packages;
using Galley.Player;

namespace Galley.Cli.Commands;

internal sealed class InspectCommand : GalleyCommand
{
    private readonly Argument<string> _id;
    private readonly Option<bool> _json;
    private readonly Option<string> _build;

    public InspectCommand()
        : base("inspect", "Show what the packages hold, or one cooked asset.", "inspect /Game/Props/Crate.glb --json")
    {
        _id = AddArgument("id", "An asset. By default, all are listed.", optional: true);
        (_json, _build) = (AddJsonOption(), AddBuildOption());
    }

    protected override int Run()
    {
        using var build = OpenBuild(_build);
        var asset = Parsed.GetValue(_id) is { } id ? build.Describe(IdOf(id)) : null;
        if (Parsed.GetValue(_json)) Output.Json(asset ?? new() { ["assets"] = ListValue.Of(build.Entries, BuildView.Describe) });
        else if (asset is not null) Output.Block(asset);
        else List(build.Entries);
        return CommandLine.Done;
    }

    private static void List(List<PackageEntry> entries)
    {
        Output.Table(entries.ConvertAll(entry => (string[])[entry.Kind, Output.Size(entry.Payload.StoredSize), entry.Id]), "", 1);
        Output.Line($"{Output.Count(entries.Count, "asset")}, {Output.Size(entries.Sum(entry => (long)entry.Payload.StoredSize))}.");
    }
}
