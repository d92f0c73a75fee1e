using Galley.Cooker.Diagnostics;
using Galley.Cooker.Graph;

namespace Galley.Cooker.Pipeline;

/// <summary>
/// The files that a wildcard of <c>include</c> matches, that cannot be cooked, and whose endings release 1 ignored. A project that kept
/// Crate.blend beside Crate.glb must go on cooking, so such a file is left out with a warning unless something else needs it.
/// </summary>
internal sealed class LeftOutSources
{
    private static readonly HashSet<string> OnceIgnored =
        new([".blend", ".fbx", ".obj", ".psd", ".webp", ".bmp", ".hdr", ".mp3"], StringComparer.OrdinalIgnoreCase);

    private readonly CookGraph _graph;
    private readonly Linker _linker;
    private readonly Dictionary<string, Diagnostic> _faults = [];

    // The faulty files, and all that was cooked for them.
    private readonly HashSet<string> _reached = [];

    private LeftOutSources(CookGraph graph) =>
        (_graph, _linker) = (graph, new(graph, Project.StoredSettings.Of(graph.Environment.Content)));

    /// <summary>Whether another cook might succeed with the same files, as when one was held or Blender ran out of time.</summary>
    public bool MayPass => _faults.Values.Any(fault => fault.MayBeOfHeldFile || fault.Code == $"GAL{(int)Code.ConverterFailed}");

    /// <summary>Looks at roots that have been cooked. Null where there is nothing to leave out.</summary>
    public static LeftOutSources? Find(CookGraph graph, List<(string Id, ShipReason Reason)> roots)
    {
        var found = new LeftOutSources(graph);
        foreach (var (id, reason) in roots)
            if (reason.IsWildcard && OnceIgnored.Contains(Path.GetExtension(id))) found.Examine(id);
        return found._faults.Count > 0 ? found : null;
    }

    public bool Holds((string Id, ShipReason Reason) root) => root.Reason.IsWildcard && _faults.ContainsKey(root.Id);

    /// <summary>Takes out of the cook what only these files needed, and gives a warning for each that nothing else needs.</summary>
    /// <param name="rest">What the other roots reach.</param>
    public List<Diagnostic> Withdraw(Reach rest)
    {
        var shipped = rest.Shipped.Keys.Select(VariantJob.SourceOf).ToHashSet();
        _reached.RemoveWhere(id => shipped.Contains(id) || rest.HasCooked(id));
        foreach (var id in _reached) _graph.Forget(id);
        return [.. _faults.Where(fault => _reached.Contains(fault.Key)).Select(fault => Warn(fault.Key, fault.Value))];
    }

    private void Examine(string id)
    {
        if (_graph.Environment.Sources.Find(id)?.Importer is not { IsBuiltIn: true } || _graph.Peek(id) is not { } own) return;
        // Of these kinds only a model names other files, which are images and name none in their turn.
        List<JobResult> results = [own, .. own.Findings.References.Select(use => _graph.Peek(use.Entry)).OfType<JobResult>()];
        var found = results.SelectMany(result => result.Findings.Diagnostics.Concat(_linker.Check(result.Findings, result.Id)));
        if (found.FirstOrDefault(diagnostic => diagnostic.IsError) is not { } fault) return;
        _faults[id] = fault;
        _reached.UnionWith(results.Select(result => result.Id));
    }

    private Diagnostic Warn(string id, Diagnostic fault)
    {
        var file = _graph.Environment.Sources.Find(id)!.Shown;
        var (at, cause) = fault.At.File == file ? (fault.At, fault.Message) : (new(file), $"{fault.At}: {fault.Message}");
        return Diagnostic.Warning(Code.LeftOut, at,
            $"This file cannot be cooked, and only a pattern of 'include' asks for it, so it is left out. {cause}");
    }
}
