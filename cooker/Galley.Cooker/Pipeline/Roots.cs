using Galley.Cooker.Baking;
using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Graph;
using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>What ships whatever else does.</summary>
internal static class Roots
{
    public static List<(string Id, ShipReason Reason)> Find(CookEnvironment cook, Findings settings, Dictionary<Type, Findings> classes)
    {
        var (project, sources) = (cook.Project, cook.Sources.Assets.ToList());
        var roots = Shipped(settings, "cook.yaml").ToList();
        var levels = sources.Where(source => source.Importer!.Importer.Kind == "level");
        roots.AddRange(levels.Select(source => (source.Id, new ShipReason("every level ships"))));
        foreach (var (index, glob) in project.Includes.Index())
        {
            var (pattern, before) = (project.File.Include[index], roots.Count);
            var included = sources.Where(source => glob.Matches(source.Id, ContentPath.IsYaml(source.Shown)));
            var reason = new ShipReason($"cook.yaml includes \"{pattern}\"");
            roots.AddRange(included.Select(source => (source.Id, reason with { IsWildcard = !glob.Names(source.Id) })));
            if (roots.Count == before)
                settings.Diagnostics.Add(Diagnostic.Warning(
                    Code.BadSetting, project.Settings.PlaceOf("include", index), $"'{pattern}' matches no asset."));
        }
        foreach (var (type, findings) in classes) roots.AddRange(Shipped(findings, $"the C# class {type.FullName}"));
        if (project.BaseGame is not null) roots.AddRange(ChangesToGame(sources, cook.Content.Mounts));
        return roots;
    }

    private static IEnumerable<(string, ShipReason)> Shipped(Findings findings, string cause) =>
        findings.References.Where(reference => reference.Ships).Select(reference => (reference.Entry, new ShipReason(cause)));

    // A source replaces its own entry, and the collision shapes that were made from it or from its nodes. A level names its own bakes.
    private static IEnumerable<(string, ShipReason)> ChangesToGame(List<Source> sources, Mounts game)
    {
        var entries = game.List().Select(asset => asset.Entry.Id).Where(id => BakeId.LevelOf(id) is null).ToLookup(VariantJob.SourceOf);
        foreach (var source in sources)
        {
            if (source.Importer!.Importer.Kind == Amendments.Kind) yield return (source.Id, new("it amends the game"));
            foreach (var entry in entries[source.Id]) yield return (entry, new("it replaces the game's"));
        }
    }
}
