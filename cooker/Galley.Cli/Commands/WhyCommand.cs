using System.CommandLine;
using Galley.Cooker.Pipeline;
using Galley.Cooker.Tools;
using Galley.Packages;

namespace Galley.Cli.Commands;

internal sealed class WhyCommand : GalleyCommand
{
    private readonly Argument<string> _id;
    private readonly Option<bool> _unused;
    private readonly Option<bool> _json;

    public WhyCommand()
        : base("why", "Show the chain of references that ships an asset.", "why /Game/Props/Crate.tga")
    {
        _id = AddArgument("id", "The asset.", optional: true);
        _unused = AddOption<bool>("--unused", "List the sources that nothing reaches.");
        _json = AddJsonOption();
        Validators.Add(result =>
        {
            var hasAsset = result.GetResult(_id) is { Tokens.Count: > 0 };
            var listsUnused = result.GetResult(_unused) is { Implicit: false };
            if (hasAsset == listsUnused) result.AddError("Give either an asset or --unused.");
        });
    }

    protected override int Run() => WithContent(HasCookedAll, cooked =>
    {
        if (Parsed.GetValue(_id) is { } id) ShowChain(new(cooked), IdOf(id));
        else if (Parsed.GetValue(_json)) Output.Json(new MapValue { ["unused"] = ListValue.Of(new WhyShipped(cooked).Unused()) });
        else new WhyShipped(cooked).Unused().ForEach(Output.Line);
    });

    private void ShowChain(WhyShipped why, string id)
    {
        var chain = why.ChainTo(id);
        var whyNot = chain.Count == 0 ? why.WhyNot(id) : null;
        if (Parsed.GetValue(_json))
        {
            var links = ListValue.Of(chain, link => new MapValue { ["id"] = link.Id, ["reason"] = link.Reason });
            Output.Json(new MapValue { ["ships"] = whyNot is null, ["whyNot"] = whyNot, ["chain"] = links });
        }
        else if (whyNot is not null)
            Output.Line($"{id} does not ship: {whyNot}.");
        else
            Output.Table([.. chain.Select((link, depth) => (string[])[$"{new string(' ', depth * 2)}{link.Id}", link.Reason])]);
    }

    // After errors, some references are unknown, and a used asset could be called unused.
    private static bool HasCookedAll(CookedContent cooked) => !cooked.Graph.Results.Any(result => result.Failed);
}
