namespace Galley.TestKit;

internal static class Cycles
{
    /// <summary>The uses that lie on a cycle, or between two.</summary>
    public static HashSet<(string From, string To)> Among(IEnumerable<(string From, string To)> all)
    {
        var uses = all.ToHashSet();
        // Peel off what uses nothing and what nothing uses, until neither is left.
        for (var removed = 1; removed > 0;)
            removed = uses.RemoveWhere(use => !uses.Any(other => other.From == use.To) || !uses.Any(other => other.To == use.From));
        return uses;
    }
}
