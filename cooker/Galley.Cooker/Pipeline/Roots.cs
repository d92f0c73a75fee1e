using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Graph;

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
            var included = sources.Where(source => glob.Matches(source.Id));
            roots.AddRange(included.Select(source => (source.Id, new ShipReason($"cook.yaml includes \"{pattern}\""))));
            if (roots.Count == before)
                settings.Diagnostics.Add(Diagnostic.Warning(
                    Code.BadSetting, project.Settings.PlaceOf("include", index), $"'{pattern}' matches no asset."));
        }
        foreach (var (type, findings) in classes) roots.AddRange(Shipped(findings, $"the C# class {type.FullName}"));
        if (project.BaseGame is not null)
            roots.AddRange(sources.SelectMany(source => ChangesToGame(source.Id, source.Importer!.Importer.Kind, cook)));
        return roots;
    }

    private static IEnumerable<(string, ShipReason)> Shipped(Findings findings, string cause) =>
        findings.References.Where(reference => reference.Ships).Select(reference => (reference.Entry, new ShipReason(cause)));

    private static IEnumerable<(string, ShipReason)> ChangesToGame(string id, string kind, CookEnvironment cook) => kind == Amendments.Kind
        ? [(id, new("it amends the game"))]
        : VariantJob.Names.Select(variant => $"{id}:{variant}").Prepend(id)
            .Where(entry => cook.Content.Mounts.Find(entry) is not null)
            .Select(entry => (entry, new ShipReason("it replaces the game's")));
}
