using Galley.Cooker.Baking;
using Galley.Cooker.Binding;
using Galley.Cooker.Graph;
using Galley.Cooker.Output;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>The cooked assets that go into the build.</summary>
internal sealed class Shipment(CookGraph graph, Reach reach)
{
    public List<JobResult> Results { get; } =
        [.. reach.Shipped.Keys.Select(graph.Peek).OfType<JobResult>().Where(result => result is { IsExternal: false, Failed: false })];

    // An image that the game already has need not be in its mod as well.
    private List<Made> Outputs => field ??=
    [
        .. Results.SelectMany(result => result.Outputs, (result, output) => new Made(result, output))
            .Where(item => item.Output.Id == item.Result.Id || graph.Environment.Content.Mounts.Find(item.Output.Id) is null)
            .DistinctBy(item => item.Output.Id),
    ];

    public void AddPackages(BuildPlan plan)
    {
        foreach (var group in Outputs.GroupBy(item => PackageOf(item.Result)).OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            var byId = group.ToDictionary(item => item.Output.Id);
            plan.AddPackage(group.Key, PackageWriter.Of(group.Select(item => item.Result.EntryOf(item.Output)), (entry, stream) =>
            {
                graph.Environment.Cancellation.ThrowIfCancellationRequested();
                graph.Use(byId[entry.Id].Result, byId[entry.Id].Output, stream.Write);
            }));
        }
    }

    public CookReport SumUp(CookReport report, Shard? shard)
    {
        // Every shard binds all the YAML, but counts only its own share of it.
        var counted = Outputs
            .Where(item => shard?.Holds(item.Result.Id) != false || graph.Environment.Sources.Find(item.Result.Id) is not { IsYaml: true })
            .ToLookup(IsFresh, item => item.Output.Id);
        var stripped = Results.SelectMany(result => result.Findings.References)
            .Where(reference => reference.Need == Need.Stripped).Select(reference => reference.Asset).ToHashSet();
        for (var pending = new Stack<string>(stripped); pending.TryPop(out var id);)
            foreach (var reference in graph.Peek(id)?.Findings.References ?? [])
                if (reference.Ships && stripped.Add(reference.Asset)) pending.Push(reference.Asset);
        var unshipped = stripped
            .Where(id => !reach.Shipped.ContainsKey(id))
            .Select(graph.Environment.Sources.Find)
            .Where(source => source is not null)
            .ToList();
        return report with
        {
            Cooked = [.. counted[true].Order(StringComparer.Ordinal)],
            Cached = counted[false].Count(),
            Kinds = KindTotal.Sort(Outputs.GroupBy(item => item.Output.Kind)
                .Select(kind => new KindTotal(kind.Key, kind.Count(), kind.Sum(item => (long)item.Output.Payload.StoredSize)))),
            Stripped = new(
                Results.Sum(result => result.Findings.StrippedEmitters),
                Results.Sum(result => result.Findings.StrippedModules),
                unshipped.Count,
                unshipped.Sum(source => source!.File.Stamp.Size)),
        };
    }

    // A result that was taken for reusable is replaced if its bytes turn out to be gone when the build is written.
    private bool IsFresh(Made item) => item.Output.Id == item.Result.Id
        ? item.Result.IsFresh || (graph.HasCookedAgain && graph.Peek(item.Result.Id)!.IsFresh)
        : graph.Images.IsFresh(item.Output.Id);

    // YAML changes often and is small, so by default it is kept apart, and an edit rewrites no texture. A bake goes with its level.
    private string PackageOf(JobResult result)
    {
        var project = graph.Environment.Project;
        var id = BakeId.LevelOf(result.Id) ?? result.Id;
        var isYaml = graph.Environment.Sources.Find(id) is { IsYaml: true };
        var rule = project.PackageGlobs.FindLastIndex(glob => glob.Matches(id, isYaml));
        if (rule >= 0) return project.File.Packages[rule].Name;
        return isYaml ? "data" : "assets";
    }

    private sealed record Made(JobResult Result, JobOutput Output);
}
