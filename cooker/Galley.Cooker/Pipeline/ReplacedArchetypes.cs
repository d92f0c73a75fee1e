using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Graph;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>Warns where a mod replaces an archetype, and the new one has no place for what the game's actors set over the old.</summary>
internal static class ReplacedArchetypes
{
    public static IEnumerable<Diagnostic> Check(CookGraph graph)
    {
        var (content, sources) = (graph.Environment.Content, graph.Environment.Sources);
        if (content.Mounts.Builds.Count == 0) yield break;
        var replacing = sources.Assets
            .Where(source => source.Importer!.Importer.Kind == ActorStructure.Kind && content.Mounts.Find(source.Id) is not null)
            .ToList();
        if (replacing.Count == 0) yield break;
        var game = new Replacements(content.Mounts, content.Classes);
        var kept = content.Mounts.List()
            .Where(asset => asset.Entry.Kind is "level" or ActorStructure.Kind && sources.Find(asset.Entry.Id) is null)
            .SelectMany(asset => ActorsIn(asset.Entry, game.Read(asset.Entry.Id)!))
            .ToList();
        foreach (var source in replacing)
        {
            if (graph.Peek(source.Id) is not { Failed: false } result || graph.RecordOf(result) is not { } after) continue;
            var before = game.Read(source.Id)!;
            var losses = kept.Select(actor => FindLoss(actor.Name, actor.Record, source.Id, before, after, content.Classes));
            if (losses.FirstOrDefault(loss => loss is not null) is { } first)
                yield return Diagnostic.Warning(Code.Mod, new(source.Shown), first);
        }
    }

    private static IEnumerable<(string Name, MapValue Record)> ActorsIn(PackageEntry entry, MapValue record) => entry.Kind == "level"
        ? record.MapAt(Level.ActorsKey).Entries.Select(actor => ($"{entry.Id}#{actor.Key}", actor.Value.AsMap()))
        : [(entry.Id, record)];

    private static string? FindLoss(string name, MapValue record, string id, MapValue before, MapValue after, ClassCatalog classes)
    {
        var depth = RecordLayer.AllOf(record).FindIndex(layer => layer.Base == id);
        if (depth < 0) return null;
        var rebase = new Rebase(record, depth, before, after, classes);
        rebase.Run();
        if (rebase.HasClassConflict)
            return $"{name} is {Phrase.A(Phrase.ShortName(record.ClassName!))}, unrelated to this class, so it keeps its old values.";
        return rebase.Lost is [var lost, ..]
            ? $"{name} sets '{lost.Replace('/', '.')}', which this archetype no longer has, so that value is dropped."
            : null;
    }
}
