using System.CommandLine;
using Galley.Cooker.Cache;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Graph;
using Galley.Cooker.Project;
using Galley.Packages;
using Galley.Player;

namespace Galley.Cli.Commands;

internal sealed class CookCommand : GalleyCommand
{
    private readonly Option<bool> _json;
    private readonly Option<string> _remote;
    private readonly Option<bool> _readOnly;
    private readonly Option<string> _shard;
    private readonly Option<string> _threads;

    public CookCommand()
        : base("cook", "Check every source, and cook what has changed into the build.", "cook --json")
    {
        _json = AddJsonOption();
        _remote = AddOption<string>(
            "--remote-cache", $"Share cooked assets over HTTP. A token is read from {RemoteCache.TokenVariable}.", "URL");
        _readOnly = AddOption<bool>("--remote-cache-read-only", "Take from the remote cache, and put nothing.");
        _shard = AddOption<string>("--shard", "Cook share I of N into the cache, counting from 1, and write no build.", "I/N");
        _threads = AddOption<string>("--threads", "How many assets to cook at once. By default, one for each core.", "N");
        Require(_remote, url => RemoteCache.Parse(url) is not null, "a URL that starts with http:// or https://");
        Require(_shard, text => ParseShard(text) is not null, "I/N with I from 1 to N, such as 2/4");
        Require(_threads, text => int.TryParse(text, out var threads) && threads is >= 1 and <= 1024, "a number from 1 to 1024");
    }

    protected override int Run()
    {
        var report = CookOutput.Run(
            new(Folder)
            {
                RemoteCache = Parsed.GetValue(_remote),
                RemoteCacheReadOnly = Parsed.GetValue(_readOnly),
                Shard = ParseShard(Parsed.GetValue(_shard)),
                Threads = int.TryParse(Parsed.GetValue(_threads), out var threads) ? threads : Environment.ProcessorCount,
            },
            Parsed.GetValue(_json));
        return report.Succeeded ? CommandLine.Done : CommandLine.Failed;
    }

    protected override MapValue DescribeFailure(string message) =>
        CookOutput.ToJson(new([Diagnostic.Error(Code.MissingFolder, new(ProjectFolder.FileName), message)]));

    private static Shard? ParseShard(string? text) =>
        text?.Split('/') is [var first, var second] && int.TryParse(first, out var index) && int.TryParse(second, out var count)
        && index >= 1 && index <= count
            ? new(index, count)
            : null;

    private static void Require(Option<string> option, Func<string, bool> isValid, string expected) => option.Validators.Add(result =>
    {
        if (result.Tokens is [var token] && !isValid(token.Value)) result.AddError($"{option.Name} takes {expected}.");
    });
}
