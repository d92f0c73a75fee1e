using Galley.Cooker.Binding;
using Galley.Cooker.Graph;
using Galley.Cooker.Output;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>
/// The commonest cook: a few files were saved, and what they refer to is as it was. The same assets then ship and every reference
/// still holds, so only the changed assets are looked at and only their packages are written.
/// </summary>
/// <param name="graph">Has the results of the last whole cook.</param>
/// <param name="dependants">For each source, the assets that read it in that cook.</param>
/// <param name="previous">The build as the last cook left it.</param>
internal sealed class SmallEdit(CookGraph graph, MapValue dependants, Build previous)
{
    private readonly Dictionary<string, (JobResult Result, StoredAsset Before)> _shipped = [];

    /// <summary>What the asset that read this is listed under among the dependants, or null where no saved source can change it.</summary>
    public static string? DependantsKeyOf(JobInput input) =>
        input.IsSource ? input.Name
        : input.Kind is InputKind.AlphaChannel or InputKind.Rotation && input.Hash == default ? LackKey(input.Name, input.Kind)
        : null;

    /// <summary>Cooks what the sources affect. False means that the edit goes further, and needs a whole cook.</summary>
    public bool TryCook(IEnumerable<string> sources, int threads, Action<string, int, int>? progress)
    {
        var (cook, affected) = (graph.Environment, sources.ToList());
        if (affected.Exists(id => cook.Remembered.Find(id) is null && dependants.Find(id) is null)) return false;
        if (affected.Exists(id => HasGained(id, InputKind.AlphaChannel) || HasGained(id, InputKind.Rotation))) return false;
        var seen = affected.ToHashSet();
        for (var next = 0; next < affected.Count; next++) affected.AddRange(dependants.TextsAt(affected[next]).Where(seen.Add));
        affected.RemoveAll(id => cook.Remembered.Find(id) is null);

        var done = 0;
        Workers.ForEach(affected, threads, id =>
        {
            if (graph.Get(id) is { IsFresh: true, Failed: false })
                progress?.Invoke(id, Interlocked.Increment(ref done), affected.Count);
        });
        foreach (var id in affected)
        {
            if (graph.Peek(id) is not { Failed: false } result) return false;
            var last = JobResultFormat.Read(cook.Remembered[id], cook.Sources.Find(id)?.Shown ?? "");
            if (!LinksAlike(last, result) || !WarnsAlikeOfLetters(last, result) || HasGrown(last, result)) return false;
            if (new Mounts([previous]).Find(id) is { } before) _shipped[id] = (result, before);
        }
        return true;
    }

    /// <summary>The last build with the new payloads in it.</summary>
    public (BuildPlan Plan, Manifest Manifest) Plan()
    {
        var plan = new BuildPlan();
        foreach (var (package, file) in previous.Packages.Zip(previous.Manifest.Packages))
        {
            var changed = _shipped
                .Where(asset => package.IndexOf(asset.Key) >= 0)
                .ToDictionary(asset => package.IndexOf(asset.Key), asset => asset.Value.Result);
            if (changed.Count == 0)
            {
                plan.KeepPackage(file);
                continue;
            }
            plan.AddPackage(file.Path[..file.Path.LastIndexOf('-')], PackageWriter.Revising(
                package,
                number => changed.TryGetValue(number, out var result) ? result.Outputs[0].Payload : package.PayloadAt(number),
                (number, stream) =>
                {
                    if (changed.TryGetValue(number, out var result)) graph.Use(result, result.Outputs[0], stream.Write);
                    else stream.Write(package.StoredAt(number));
                }));
        }
        return (plan, previous.Manifest with { Packages = plan.Packages });
    }

    public CookReport SumUp(CookReport last)
    {
        var fresh = _shipped.Where(asset => asset.Value.Result.IsFresh).Select(asset => asset.Key);
        List<string> cooked = [.. fresh.Order(StringComparer.Ordinal)];
        var growth = _shipped.Values.ToLookup(
            asset => asset.Result.Kind,
            asset => (long)asset.Result.Outputs[0].Payload.StoredSize - asset.Before.Entry.Payload.StoredSize);
        var kinds = KindTotal.Sort(last.Kinds.Select(total => total with { Bytes = total.Bytes + growth[total.Kind].Sum() }));
        return last with { Cooked = cooked, Cached = last.Cached - cooked.Count, Kinds = kinds };
    }

    // A model does not read an image that has no alpha channel and no rotation tag, so repainting one leaves it alone.
    private static string LackKey(string image, InputKind lacked) => $"{image}:no-{lacked}";

    private bool HasGained(string id, InputKind lacked) =>
        dependants.Find(LackKey(id, lacked)) is not null && graph.HashOf(lacked, id, new(id, null)) != default;

    // Everything that the linker, the search for what ships, or the report reads of a result, lines apart.
    private static bool LinksAlike(JobResult before, JobResult after)
    {
        var (then, now) = (before.Findings, after.Findings);
        return then.Diagnostics.Count + now.Diagnostics.Count == 0
            && before.Classes.SequenceEqual(after.Classes)
            && before.Parts.SequenceEqual(after.Parts)
            && before.Textures.SequenceEqual(after.Textures)
            && before.Outputs.Skip(1).SequenceEqual(after.Outputs.Skip(1))
            && before.Depth == after.Depth
            && Reads(before).SequenceEqual(Reads(after))
            && Unplaced(then).SetEquals(Unplaced(now))
            && then.Names.Select(use => $"{use.Kind} {use.Name}").ToHashSet().SetEquals(now.Names.Select(use => $"{use.Kind} {use.Name}"))
            && then.Spawns.HasChildrenOf(now.Spawns)
            && then.HasBakedComponent == now.HasBakedComponent
            && then.Unset.SequenceEqual(now.Unset)
            && (then.StrippedEmitters, then.StrippedModules) == (now.StrippedEmitters, now.StrippedModules);
    }

    // Those that nest an archetype may go over a limit as it grows. Nothing nests a level.
    private static bool HasGrown(JobResult before, JobResult after) => after.Kind == ActorStructure.Kind
        && (after.Findings.Spawns.Objects > before.Findings.Spawns.Objects || after.Findings.Spawns.Values > before.Findings.Spawns.Values);

    // Any text may be set in a changed font, or come from a changed table. Other edits matter only where they make or move a warning.
    private bool WarnsAlikeOfLetters(JobResult before, JobResult after)
    {
        if (after.Classes[0] == typeof(Font).FullName || after.Classes[0] == typeof(StringTable).FullName) return false;
        var (then, now) = (before.Findings.Texts, after.Findings.Texts);
        return then.SequenceEqual(now)
            || (KeyUses(then).SequenceEqual(KeyUses(now)) && new MissingLetters(graph, mayCook: true).Check([.. then, .. now]).Count == 0);

        static IEnumerable<(string, string)> KeyUses(List<TextUse> uses) =>
            uses.Where(use => use.Key.Length > 0).Select(use => (use.Key, use.Font));
    }

    private static IEnumerable<string> Reads(JobResult result) => result.Inputs.Where(input => input.IsSource).Select(input => input.Name);

    // Whether a reference has a line decides whether it is checked.
    private static HashSet<Reference> Unplaced(Findings findings) =>
        [.. findings.References.Select(reference => reference with { At = reference.At is null ? null : new("") })];
}
