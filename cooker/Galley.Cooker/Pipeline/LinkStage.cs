using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Graph;
using Galley.Cooker.Plugins;

namespace Galley.Cooker.Pipeline;

/// <summary>Gathers what is wrong with the settings, the assets and the classes, once every asset that they name is known.</summary>
internal sealed class LinkStage(CookGraph graph, List<Diagnostic> diagnostics)
{
    private readonly Linker _linker = new(graph, Project.StoredSettings.Of(graph.Environment.Content));

    /// <summary>A shard cooks only its share, so it leaves alone the checks that need other assets cooked.</summary>
    public bool IsShard { get; init; }

    public void Run(Findings settings, IEnumerable<Findings> classes, ClassCheck classCheck)
    {
        diagnostics.AddRange(_linker.Check(settings));
        CheckAssets();
        foreach (var findings in classes) CheckClass(findings, classCheck);
        diagnostics.AddRange(ReplacedArchetypes.Check(graph));
        Cycles.Check(graph, diagnostics);
        diagnostics.AddRange(new SpawnTotals(graph).Check());
        diagnostics.AddRange(BakeFindings.Gather(graph, _linker, diagnostics.Exists(diagnostic => diagnostic.IsError)));
        ReportSilentFailure();
        CheckLetters();
    }

    private void CheckAssets()
    {
        foreach (var result in graph.Results.Where(result => !result.IsBaked).OrderBy(result => result.Id, StringComparer.Ordinal))
            diagnostics.AddRange([.. result.Findings.Diagnostics, .. _linker.Check(result.Findings, result.Id)]);
    }

    // It comes last, as it may cook a font that does not ship, whose own faults are not this build's.
    private void CheckLetters()
    {
        var texts = graph.Results.Where(result => result.Findings.Texts.Count > 0).OrderBy(result => result.Id, StringComparer.Ordinal);
        diagnostics.AddRange(new MissingLetters(graph, mayCook: !IsShard).Check([.. texts.SelectMany(result => result.Findings.Texts)]));
    }

    private void CheckClass(Findings findings, ClassCheck classCheck)
    {
        var quotable = findings.References.Select(reference => reference.Id).Concat(findings.Names.Select(use => use.Name));
        var unplaced = findings.Diagnostics.Concat(_linker.Check(findings));
        diagnostics.AddRange(unplaced.Select(diagnostic => classCheck.Locate(diagnostic, quotable)));
    }

    // A failure whose cause was taken for an echo must still stop the build.
    private void ReportSilentFailure()
    {
        if (diagnostics.Exists(diagnostic => diagnostic.IsError)) return;
        if (graph.Results.FirstOrDefault(result => result.Failed) is not { } failed) return;
        var file = graph.Environment.Sources.Find(failed.Id)?.Shown ?? failed.Id;
        diagnostics.Add(Diagnostic.Error(Code.Import, new(file), $"{failed.Id} could not be cooked."));
    }
}
