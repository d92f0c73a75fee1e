using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Graph;
using Galley.Cooker.Pipeline;
using Galley.Packages;

namespace Galley.Cooker.Tools;

/// <summary>What a source holds, or null where errors stopped that from being told, and the source's diagnostics.</summary>
internal sealed record SourceView(MapValue? Description, List<Diagnostic> Diagnostics)
{
    /// <summary>Cooks one source of a project and no other, so it works whether or not the source is used or the rest has errors.</summary>
    /// <exception cref="GalleyException">There is no such source.</exception>
    public static SourceView Of(CookOptions options, string id) =>
        Cook.WithSource(
            options, VariantJob.SourceOf(id), (graph, diagnostics) => graph is null ? new(null, diagnostics) : Of(graph, id, diagnostics));

    private static SourceView Of(CookGraph graph, string id, List<Diagnostic> ofProject)
    {
        var (cook, source) = (graph.Environment, VariantJob.SourceOf(id));
        var entry = id.Contains(':') ? id : source;
        // A missing class or importer may be one of a plugin that could not be built.
        var errors = ofProject.FindAll(diagnostic => diagnostic.IsError);
        if (graph.Get(entry) is not { } result || (result.IsExternal && entry == source))
        {
            var isUnread = cook.Sources.Find(source) is { Importer: null, IsExcluded: false };
            return isUnread && errors.Count > 0
                ? new(null, errors)
                : throw new GalleyException(cook.Sources.ExplainMissing(source, []).Message);
        }
        if (result.Failed || graph.RecordOf(result) is not { } record)
        {
            var withItsBases = graph.Results.SelectMany(other => other.Findings.Diagnostics);
            return new(null, Diagnostic.Sort(cook.Sources.Find(source) is { IsYaml: true } ? withItsBases.Concat(errors) : withItsBases));
        }

        var assets = new AssetLibrary(cook.Content);
        var whole = result.Kind == ActorStructure.Kind
            ? ActorTemplate.Load(entry, ActorRecord.ClassOf(record, assets.Classes), record, assets).DefaultObject
            : assets.Decode(entry, record);
        var heading = entry == id && !result.IsExternal ? AssetDescription.Of(result.EntryOf(result.Outputs[0])) : new() { ["id"] = id };
        var asset = entry == id ? whole : AssetDescription.PartOf(whole, id, assets);
        return new(AssetDescription.Join(heading, AssetDescription.Of(asset, assets)), Diagnostic.Sort(result.Findings.Diagnostics));
    }
}
