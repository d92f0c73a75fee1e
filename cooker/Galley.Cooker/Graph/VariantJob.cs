using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Cooker.Models;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>Derives a collision mesh or a convex hull from a model, for the colliders that ask for one.</summary>
internal sealed class VariantJob : Job
{
    private static readonly Dictionary<string, Func<Model, object>> Makers = new()
    {
        [AssetVariantAttribute.Of(typeof(CollisionMesh))!] = CollisionCooker.Mesh,
        [AssetVariantAttribute.Of(typeof(ConvexHull))!] = CollisionCooker.Hull,
    };

    private readonly string _model;

    private VariantJob(CookGraph graph, string id, int colon, Chain chain)
        : base(graph, id, graph.Environment.Sources.Find(AssetId.SplitPart(id[..colon]).Asset)?.Shown ?? id, chain) =>
        (_model, Kind) = (id[..colon], id[(colon + 1)..]);

    protected override string Kind { get; }

    /// <summary>The id of the source that an entry is, or is derived from.</summary>
    public static string SourceOf(string entry) => AssetId.SplitPart(entry.Split(':')[0]).Asset;

    public static VariantJob? For(CookGraph graph, string id, Chain chain)
    {
        if (id.LastIndexOf(':') is not (> 0 and var colon) || !Makers.ContainsKey(id[(colon + 1)..])) return null;
        // A mod uses the game's, unless it has replaced the model.
        var isReplaced = graph.Environment.Sources.Find(AssetId.SplitPart(id[..colon]).Asset) is not null;
        return !isReplaced && graph.Environment.Content.Mounts.Find(id) is not null ? null : new(graph, id, colon, chain);
    }

    public override Digest FindSourceKey() => Digest.Of($"{CookerCode.Identity} {Id}");

    protected override BoundFile? Make()
    {
        var (asset, part) = AssetId.SplitPart(_model);
        var whole = BuiltInAssets.Find(asset)
            ?? (ReadAsset(asset) is { } result && Graph.RecordOf(result) is { } record ? Binding.Assets.Decode(asset, record) : null);
        var model = part is null ? whole : (whole as IAssetWithParts<Model>)?.FindPart(part);
        if (model is null && whole is Model && Graph.Environment.Content.Mounts.Find(Id) is not null)
            throw new ImportException((int)Code.UnknownPart, $"The game collides with the node '{part}', so this model must have one.");
        // Where there is no such model, the linker says so at the reference.
        return model is Model found ? Record(Makers[Kind](found)) : null;
    }
}
