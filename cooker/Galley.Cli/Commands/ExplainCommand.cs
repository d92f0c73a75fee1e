using System.CommandLine;
using Galley.Cooker.Tools;
using Galley.Packages;

namespace Galley.Cli.Commands;

internal sealed class ExplainCommand : GalleyCommand
{
    private readonly Argument<string> _id;
    private readonly Option<bool> _json;

    public ExplainCommand()
        : base("explain", "Show every value of an archetype or level actor, with the line or C# type that set it.",
            "explain /Game/Yard.level#Crate1") =>
        (_id, _json) = (AddArgument("id", "A YAML asset, or LEVEL#ACTOR."), AddJsonOption());

    protected override int Run()
    {
        var id = IdOf(Parsed.GetValue(_id)!);
        return WithContent(
            cooked => cooked.Graph.Peek(AssetId.SplitPart(id).Asset) is not { Failed: true },
            cooked => Show(new Explainer(cooked.Graph).Explain(id)),
            traces: true);
    }

    private static MapValue ToJson(Explained value) => value.Places is [.., var last]
        ? new() { ["name"] = value.Name, ["value"] = value.Value, ["file"] = last.File, ["line"] = last.Line, ["column"] = last.Column }
        : new() { ["name"] = value.Name, ["value"] = value.Value, ["type"] = value.Type };

    private void Show(List<Explained> values)
    {
        if (Parsed.GetValue(_json)) Output.Json(new MapValue { ["values"] = ListValue.Of(values, ToJson) });
        else Output.Table(values.ConvertAll(value => (string[])[value.Name, Output.Inline(value.Value), value.Source]));
    }
}
