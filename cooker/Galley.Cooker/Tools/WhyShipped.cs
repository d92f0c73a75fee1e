using Galley.Cooker.Binding;
using Galley.Cooker.Graph;
using Galley.Cooker.Pipeline;
using Galley.Packages;

namespace Galley.Cooker.Tools;

/// <summary>Tells why an asset is in the build, and which sources are in it for no reason at all.</summary>
internal sealed class WhyShipped(CookedContent cooked)
{
    private CookGraph Graph => cooked.Graph;

    private OrderedDictionary<string, ShipReason> Shipped => cooked.Reach.Shipped;

    private string? IconId => field ??= cooked.Project.Icon is { } icon ? cooked.Project.IdOf(icon) : null;

    /// <summary>The shortest chain from a root down to the asset, a line for each link. Empty when it does not ship.</summary>
    public List<(string Id, string Reason)> ChainTo(string id)
    {
        var asset = AssetId.SplitPart(id).Asset;
        var chain = new List<(string, string)>();
        var current = Shipped.ContainsKey(id)
            ? id
            : Shipped.Keys.Prepend(asset).FirstOrDefault(key => Shipped.ContainsKey(key) && VariantJob.SourceOf(key) == asset);
        if (current is null
            && Shipped.Keys.FirstOrDefault(key => Graph.Peek(key)?.Outputs.Any(output => output.Id == id) == true) is { } model)
        {
            chain.Add((id, "held inside it"));
            current = model;
        }
        while (current is not null)
        {
            var (from, through) = Shipped[current];
            chain.Insert(0, (current, through is null ? from : Describe(from, through)));
            current = through is null ? null : from;
        }
        return chain;
    }

    public string WhyNot(string id)
    {
        var asset = AssetId.SplitPart(id).Asset;
        if (BuiltInAssets.Has(asset)) return "it is built into the player";
        if (Graph.Environment.Sources.Find(asset) is not { } source)
            throw new GalleyException(Graph.Environment.Sources.ExplainMissing(asset, []).Message);
        if (source.IsExcluded) return "'exclude' in cook.yaml leaves it out";
        if (asset == IconId) return "it is the game's icon, which 'galley ship' puts in the program";
        if (Used().Contains(asset)) return "it is only read while cooking";
        var references = Graph.Results.SelectMany(result => result.Findings.References);
        return references.FirstOrDefault(use => use.Asset == asset && use is { Need: Need.Stripped, At: not null }) is { } stripped
            ? $"only a disabled part uses it, at {stripped.At}"
            : "nothing reaches it";
    }

    public List<string> Unused()
    {
        var used = Used();
        var ids = Graph.Environment.Sources.Assets.Select(source => source.Id);
        return [.. ids.Where(id => !used.Contains(id) && id != IconId).Order(StringComparer.Ordinal)];
    }

    private HashSet<string> Used() => [.. WithAllRead(Shipped.Keys)];

    // The assets, then all that was read to make them, nearest first.
    private IEnumerable<string> WithAllRead(IEnumerable<string> ids)
    {
        var seen = new HashSet<string>(ids);
        for (var pending = new Queue<string>(seen); pending.TryDequeue(out var id);)
        {
            yield return id;
            foreach (var input in Graph.Peek(id)?.Inputs ?? [])
                if (input.IsSource && seen.Add(input.Name)) pending.Enqueue(input.Name);
        }
    }

    private string Describe(string holder, Reference use)
    {
        var verb = use.Need == Need.Base ? "extended" : "named";
        var inBases = WithAllRead([holder]).SelectMany(id => Graph.Peek(id)?.Findings.References ?? []);
        var at = use.At ?? inBases.FirstOrDefault(other => other.Id == use.Id && other.At is not null)?.At;
        return at is null ? $"{verb} by a C# default or the base game" : $"{verb} at {at}";
    }
}
