using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Graph;

/// <summary>Finds assets that extend or contain themselves, and reports each cycle once with its whole chain.</summary>
internal static class Cycles
{
    public static void Check(CookGraph graph, List<Diagnostic> diagnostics)
    {
        var results = graph.Results
            .Where(result => result.Findings.References.Count > 0)
            .OrderBy(result => result.Id, StringComparer.Ordinal)
            .ToList();
        // Whatever is in a cycle of bases has failed, so the rest need not be searched.
        Search(graph, results.Where(result => result.Failed), reference => reference.Kind is not null,
            "'extends' goes round in a cycle", diagnostics);
        Search(graph, results, reference => reference.Need == Need.Child,
            "An archetype contains itself, in a cycle of child actors", diagnostics);
        Search(graph, results.Where(result => result.Classes.Contains(typeof(Font).FullName)),
            reference => reference.Class == typeof(Font).FullName && graph.Peek(reference.Asset)?.Classes.Contains(reference.Class) == true,
            "A font falls back on itself, in a cycle", diagnostics);
    }

    private static void Search(
        CookGraph graph, IEnumerable<JobResult> starts, Func<Reference, bool> isEdge, string what, List<Diagnostic> diagnostics)
    {
        var visited = new HashSet<string>();
        var path = new OrderedDictionary<string, IEnumerator<Reference>>();
        foreach (var start in starts.Where(start => start.Findings.References.Any(isEdge)))
        {
            for (Enter(start.Id); path.Count > 0;)
            {
                var edges = path.GetAt(path.Count - 1).Value;
                if (!edges.MoveNext()) path.RemoveAt(path.Count - 1);
                else if (path.IndexOf(edges.Current.Asset) is >= 0 and var first) Report([.. path.Skip(first)]);
                else Enter(edges.Current.Asset);
            }
        }

        void Enter(string id)
        {
            if (visited.Add(id) && graph.Peek(id) is { } result) path.Add(id, result.Findings.References.Where(isEdge).GetEnumerator());
        }

        void Report(List<KeyValuePair<string, IEnumerator<Reference>>> cycle)
        {
            var at = cycle.Select(link => link.Value.Current.At).FirstOrDefault(place => place is not null)
                ?? new(graph.Environment.Sources.Find(cycle[0].Key)!.Shown);
            var route = string.Join(" -> ", [.. cycle.Select(link => link.Key), cycle[0].Key]);
            diagnostics.Add(Diagnostic.Error(Code.Cycle, at, $"{what}: {route}."));
        }
    }
}
