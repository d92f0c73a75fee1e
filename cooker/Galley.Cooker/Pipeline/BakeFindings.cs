using Galley.Cooker.Diagnostics;
using Galley.Cooker.Graph;

namespace Galley.Cooker.Pipeline;

/// <summary>Reports what bakes have found, at their components' lines.</summary>
internal static class BakeFindings
{
    /// <summary>A bake stumbles on any mistake in what it reads, so its own errors wait until there are no others.</summary>
    public static List<Diagnostic> Gather(CookGraph graph, Linker linker, bool hasOtherErrors)
    {
        var found = new List<Diagnostic>();
        foreach (var result in graph.Results.Where(result => result.IsBaked))
        {
            var at = BakeJob.PlaceOf(graph, result.Id);
            var own = result.Findings.Diagnostics.Concat(linker.Check(result.Findings, result.Id));
            found.AddRange(own.Select(diagnostic => diagnostic.At.File == at?.File ? diagnostic with { At = at } : diagnostic));
        }
        return found.FindAll(diagnostic => !(hasOtherErrors && diagnostic.IsError));
    }
}
