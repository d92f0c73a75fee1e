using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Graph;

/// <summary>
/// Adds up what child actors make. Thirty small files that each nest the next twice describe a billion actors, so the totals are
/// worked out from each file's own count, and nothing is spawned.
/// </summary>
internal sealed class SpawnTotals(CookGraph graph)
{
    public const int MostValues = 100_000_000;

    // A name takes about as much memory as a value for every so many letters.
    private const int LettersInValue = 4;

    private readonly Dictionary<string, Total> _totals = [];
    private readonly List<Diagnostic> _errors = [];

    /// <summary>One error for each asset that is over a limit while all that it nests are within them.</summary>
    public List<Diagnostic> Check()
    {
        var holders = graph.Results.Where(result => result.Findings.Spawns.Children.Count > 0).Select(result => result.Id);
        var pending = new Stack<(string Id, bool IsReady)>(holders.Order(StringComparer.Ordinal).Select(id => (id, false)));
        while (pending.TryPop(out var next))
        {
            if (graph.Peek(next.Id)?.Findings.Spawns is not { } spawns) continue;
            if (next.IsReady) _totals[next.Id] = AddUp(next.Id, spawns);
            // An asset counts as empty while it is open, which ends a cycle. That has an error of its own.
            if (next.IsReady || !_totals.TryAdd(next.Id, default)) continue;
            pending.Push((next.Id, true));
            foreach (var child in spawns.Children) pending.Push((child.Id, false));
        }
        return _errors;
    }

    private Total AddUp(string id, SpawnCount spawns)
    {
        var (objects, values, depth) = (0L, 0L, spawns.Depth);
        foreach (var child in spawns.Children)
        {
            var inner = _totals.GetValueOrDefault(child.Id);
            if (inner.IsRefused) return inner;
            (objects, depth) = (objects + inner.Objects, Math.Max(depth, child.Depth + inner.Depth));
            values += inner.Values + (inner.Objects * child.NameLength / LettersInValue);
            if (FindExcess(objects, values, depth) is not { } excess) continue;
            _errors.Add(Diagnostic.Error(Code.OverLimit, child.At, $"With this child, the child actors of {id} {excess}."));
            return new(0, 0, 0, IsRefused: true);
        }
        return new(objects + spawns.Objects, values + spawns.Values, depth, IsRefused: false);
    }

    private static string? FindExcess(long objects, long values, int depth)
    {
        if (depth >= Spawner.MaxNesting) return $"are nested past the limit of {Spawner.MaxNesting} actors deep. Flatten some of them";
        if (objects > Spawner.MostChildObjects) return TooMany(Spawner.MostChildObjects, "actors and components");
        return values > MostValues ? TooMany(MostValues, "values") : null;

        static string TooMany(int limit, string things) =>
            FormattableString.Invariant($"come to more than the limit of {limit:N0} {things}. Nest fewer, or spawn them as needed");
    }

    private readonly record struct Total(long Objects, long Values, int Depth, bool IsRefused);
}
