using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Graph;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>Warns where a mod replaces an archetype, and actors that were flattened from the old one will not follow.</summary>
internal static class ReplacedArchetypes
{
    public static IEnumerable<Diagnostic> Check(CookEnvironment cook)
    {
        var (game, sources) = (cook.Content.Mounts, cook.Sources);
        if (game.Builds.Count == 0) yield break;
        var replacing = sources.Assets
            .Where(source => source.Importer!.Importer.Kind == ActorStructure.Kind && game.Find(source.Id) is not null)
            .ToList();
        if (replacing.Count == 0) yield break;
        var kept = game.List().FindAll(asset => asset.Entry.Kind is "level" or ActorStructure.Kind && sources.Find(asset.Entry.Id) is null);
        foreach (var source in replacing)
        {
            if (kept.Find(asset => asset.Entry.Dependencies.Contains(source.Id) && Extends(asset, source.Id)) is { } user)
                yield return Diagnostic.Warning(Code.Mod, new(source.Shown),
                    $"This replaces the archetype where the game spawns it, but {user.Entry.Id} keeps the old values. "
                    + $"To reach that too, write an .amend.yaml file with 'amends: {source.Id}'.");
        }
    }

    private static bool Extends(StoredAsset asset, string id)
    {
        var record = asset.Read().AsMap();
        var actors = asset.Entry.Kind == "level" ? [.. record.MapAt(Level.ActorsKey).Entries.Values] : new List<Value> { record };
        return actors.Exists(actor => actor.AsMap().FindText(ActorRecord.Extends) == id);
    }
}
