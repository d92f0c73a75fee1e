using Galley.Cooker.Baking;
using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Graph;

/// <summary>
/// Checks references once every asset is known. Because this is no part of a job, changing an asset never cooks those that
/// merely refer to it.
/// </summary>
internal sealed class Linker(CookGraph graph, Project.StoredSettings settings)
{
    private const int MostSearchesForNearNames = 200;

    private readonly Dictionary<string, (Code, string)> _missing = [];
    private readonly Dictionary<Type, List<string>> _classes = [];

    public List<Diagnostic> Check(Findings findings, string? holder = null)
    {
        var diagnostics = new List<Diagnostic>();
        foreach (var reference in findings.References)
        {
            if (reference.At is null || reference.Id.StartsWith(SharedImages.Mount, StringComparison.Ordinal)) continue;
            if (FindProblem(reference, holder) is var (code, message)) diagnostics.Add(Diagnostic.Error(code, reference.At, message));
            else if (reference.Need == Need.Child && graph.Peek(reference.Id) is { Findings.HasBakedComponent: true })
                diagnostics.Add(BakedClass.WarnOfChild(reference.At));
        }
        foreach (var (kind, name, at) in findings.Names)
        {
            if (!settings.NamesOf(kind).Contains(name))
            {
                var guess = Suggestion.OrList(name, settings.NamesOf(kind));
                diagnostics.Add(Diagnostic.Error(Code.UnknownProjectName, at, $"cook.yaml defines no {kind} '{name}'.{guess}"));
            }
        }
        return diagnostics;
    }

    private (Code, string)? FindProblem(Reference reference, string? holder)
    {
        var (asset, part) = AssetId.SplitPart(reference.Id);
        var result = graph.Peek(asset);
        var importer = graph.Environment.Sources.Find(asset)?.Importer?.Importer;
        if (result is null && importer is null) return reference.IsBareName ? null : ExplainMissing(reference, holder);
        var kind = importer?.Kind ?? result!.Kind;
        if (reference.Kind is { } wanted)
            return kind == wanted && part is null
                ? null
                : (Code.WrongAssetKind, $"{reference.Id} is {Describe(kind)}, so {Describe(wanted)} cannot extend it.");
        if (part is not null) return result is null or { Failed: true } ? null : FindPartProblem(reference, result, part);

        var classes = result is { Classes.Count: > 0 } ? result.Classes : ClassesOf(importer?.AssetType ?? typeof(object));
        if (classes.Contains(reference.Class))
        {
            return result is { Findings.Unset: [var unset, ..] }
                && reference.Need is Need.Hard or Need.Soft or Need.Child && holder != asset
                ? (Code.MissingRequired, $"{asset} cannot be used as it is: {unset}")
                : null;
        }
        var expected = graph.Environment.Content.Classes.FindAny(reference.Class);
        // An asset that failed, or was not cooked, may yet be of the subclass that is wanted.
        if (result is not { Classes.Count: > 0 } && (expected is null || importer?.AssetType.IsAssignableFrom(expected) != false))
            return null;
        var (actual, needed) = (Phrase.ShortName(classes[0]), Phrase.ShortName(reference.Class));
        if (!typeof(Actor).IsAssignableFrom(expected))
        {
            var found = kind == "data" ? Phrase.A(actual) : Describe(kind);
            return (Code.WrongAssetKind, $"{asset} is {found}, but {Phrase.A(needed)} is needed here.");
        }
        return kind == ActorStructure.Kind
            ? (Code.WrongArchetypeClass, $"{asset} is {Phrase.A(actual)}, but this needs an archetype of {needed}.")
            : (Code.WrongAssetKind, $"{asset} is {Describe(kind)}, but an actor archetype is needed here. Name it in a component of one.");
    }

    private static (Code, string)? FindPartProblem(Reference reference, JobResult result, string part)
    {
        if (result.Parts.Contains(new(reference.Class, part))) return null;
        var names = result.Parts.Where(other => other.Class == reference.Class).Select(other => other.Name);
        // An asset of the wrong kind is reported where it was named.
        if (reference.Whole is { } whole && !result.Classes.Contains(whole)) return null;
        var (code, what) =
            reference.Need == Need.Socket ? (Code.UnknownSocket, "socket or bone") : (Code.UnknownPart, DescribePart(reference.Class));
        var isClipPath = reference.IsBareName && reference.Class == typeof(AnimationClip).FullName && part.Contains('#');
        var advice = isClipPath ? " A clip of another file goes in 'clipAsset'." : Suggestion.OrList(part, names);
        return (code, $"{result.Id} has no {what} '{part}'.{advice}");
    }

    private static string DescribePart(string className) => Phrase.ShortName(className) switch
    {
        nameof(Model) => "node named",
        nameof(StringEntry) => "key",
        nameof(ParticleValue) => "parameter",
        var name => $"{name} named",
    };

    private static string Describe(string kind) => kind switch
    {
        "particles" => "a particle effect",
        "data" => "a data asset",
        "strings" => "a string table",
        _ => Phrase.A(kind),
    };

    private List<string> ClassesOf(Type type) =>
        _classes.TryGetValue(type, out var known) ? known : _classes[type] = JobResult.ClassesOf(type);

    // Each search reads every id, so a deleted folder's thousands of references must not each cause one.
    private (Code, string) ExplainMissing(Reference reference, string? holder)
    {
        var (code, message) = ExplainMissing(reference.Asset);
        var name = reference.Id[(reference.Id.LastIndexOf('/') + 1)..];
        if (code == Code.UnknownAsset && graph.Environment.Sources.Find(holder ?? "") is { IsYaml: false })
            return (code, $"{message} This file needs it, so it must be among the sources.");
        return (code, IsClassFor(reference, name) ? $"{message} {name} is a class, so write {{class: {name}}}." : message);
    }

    private bool IsClassFor(Reference reference, string name)
    {
        var classes = graph.Environment.Content.Classes;
        return ContentPath.IsYaml(reference.At!.File)
            && classes.FindAny(reference.Class) is { } expected && typeof(Actor).IsAssignableFrom(expected)
            && classes.Match(name, expected).Exists(expected.IsAssignableFrom);
    }

    private (Code, string) ExplainMissing(string id)
    {
        if (_missing.TryGetValue(id, out var known)) return known;
        if (_missing.Count >= MostSearchesForNearNames) return (Code.UnknownAsset, $"There is no asset {id}.");
        var others = BuiltInAssets.Ids.Concat(graph.Environment.Content.Mounts.List().Select(asset => asset.Entry.Id));
        return _missing[id] = graph.Environment.Sources.ExplainMissing(id, others);
    }
}
