using Galley.Cooker.Baking;
using Galley.Cooker.Binding;
using Galley.Cooker.Textures;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>A stable share of the assets: number <paramref name="Index"/> of <paramref name="Count"/>, counting from 1.</summary>
internal sealed record Shard(int Index, int Count)
{
    public bool Holds(string id) => Digest.Of(id).Low % (ulong)Count == (ulong)(Index - 1);
}

/// <summary>Why an asset ships: the asset or other cause that first reached it, and the reference that did.</summary>
internal sealed record ShipReason(string From, Reference? Through = null)
{
    /// <summary>Whether the cause is a pattern of <c>include</c> that matches the asset without naming it.</summary>
    public bool IsWildcard { get; init; }
}

/// <summary>
/// Cooks outwards from the roots, a wave at a time, and so finds what ships. All YAML is cooked, as cooking is what checks it.
/// </summary>
internal sealed class Reach(CookGraph graph, int threads, Shard? shard, Action<string, int, int>? progress)
{
    private readonly HashSet<string> _cooked = [];
    private readonly List<string> _textures = [];
    private int _done;

    /// <summary>The ids that ship, in the order that they were reached.</summary>
    public OrderedDictionary<string, ShipReason> Shipped { get; } = [];

    /// <summary>Roots come with the cause that makes each a root.</summary>
    public void Run(IEnumerable<(string Id, ShipReason Reason)> roots, IEnumerable<Reference> otherReferences)
    {
        var sources = graph.Environment.Sources;
        var wave = roots.Where(root => Shipped.TryAdd(root.Id, root.Reason)).Select(root => root.Id).ToList();
        Cook([.. wave.Where(IsMine), .. sources.Assets.Where(source => source.IsYaml).Select(source => source.Id)]);
        // Inherited references are followed late, so that an asset's reason is the line that names it wherever there is one. Bakes are
        // later still, so that the models which they read have been cooked on every core.
        for (List<ShipReason> inherited = [], bakes = []; wave.Count > 0;)
        {
            var uses = wave.Select(graph.Peek).OfType<JobResult>()
                .SelectMany(
                    result => result.Findings.References.Where(reference => reference.Ships),
                    (result, reference) => new ShipReason(result.Id, reference))
                .ToList();
            bakes.AddRange(uses.Where(IsBake));
            inherited.AddRange(uses.Where(use => use.Through!.At is null));
            wave = Follow(uses.Where(use => use.Through!.At is not null && !IsBake(use)));
            if (wave.Count == 0) wave = FollowAll(inherited);
            if (wave.Count == 0) wave = FollowAll(bakes);
        }
        // Textures come last, since each is cooked for what the shipped assets do with it.
        graph.Usages.Settle(Shipped.Keys.Select(graph.Peek).OfType<JobResult>(), otherReferences);
        CookNow(_textures);
        // A part, or an external asset's class, can be checked only against the asset itself.
        var references = graph.Results.SelectMany(result => result.Findings.References).Concat(otherReferences);
        var needed = references.Where(use =>
            sources.Find(use.Asset) is null || (use.Id != use.Asset && use.Need != Need.Stripped && IsMine(use.Asset)));
        CookNow([.. needed.Select(use => use.Asset)]);
        ForgetUnneeded();
    }

    /// <summary>Whether the asset was needed, to ship or to be checked against.</summary>
    public bool HasCooked(string id) => _cooked.Contains(id);

    private static bool IsBake(ShipReason use) => BakeId.LevelOf(use.Through!.Id) is not null;

    private List<string> FollowAll(List<ShipReason> waiting)
    {
        var reached = Follow(waiting);
        waiting.Clear();
        return reached;
    }

    private List<string> Follow(IEnumerable<ShipReason> uses)
    {
        var reached = uses
            .Where(use => !use.Through!.Id.StartsWith(SharedImages.Mount, StringComparison.Ordinal)
                && Shipped.TryAdd(use.Through.Entry, use))
            .ToList();
        // Only the shard that cooked a model knows which images it needs.
        var mine = reached.Where(use => IsMine(use.Through!.Entry) || graph.Environment.Sources.Find(use.From) is { IsYaml: false });
        Cook([.. mine.Select(use => use.Through!.Entry)]);
        return reached.ConvertAll(use => use.Through!.Entry);
    }

    // To tell whether a result is stale, the graph cooks what it read last time. The faults of what it no longer reads do not count.
    private void ForgetUnneeded()
    {
        var results = graph.Results;
        var extra = results.Select(result => result.Id).Where(id => !_cooked.Contains(id)).ToHashSet();
        if (extra.Count == 0) return;
        for (var pending = new Stack<JobResult>(results.Where(result => !extra.Contains(result.Id))); pending.TryPop(out var reader);)
            foreach (var input in reader.Inputs)
                if (input.Kind == InputKind.Asset && extra.Remove(input.Name) && graph.Peek(input.Name) is { } read) pending.Push(read);
        foreach (var id in extra) graph.Forget(id);
    }

    private bool IsMine(string id) => shard is null || shard.Holds(id);

    private void Cook(List<string> ids)
    {
        var byKind = ids.ToLookup(id => graph.Environment.Sources.Find(id)?.Importer?.Importer is TextureImporter);
        _textures.AddRange(byKind[true]);
        CookNow([.. byKind[false]]);
    }

    private void CookNow(List<string> ids)
    {
        ids.RemoveAll(id => !_cooked.Add(id));
        // The largest first, so that no thread is left alone with one at the end.
        ids = [.. ids.OrderByDescending(id => (graph.Environment.Sources.Find(id)?.File.Stamp.Size ?? 0) >> 16)];
        Workers.ForEach(ids, threads, id =>
        {
            var result = graph.Get(id);
            var done = Interlocked.Increment(ref _done);
            if (result is { IsFresh: true, Failed: false }) progress?.Invoke(id, done, _cooked.Count);
        });
    }
}
