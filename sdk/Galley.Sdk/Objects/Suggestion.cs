namespace Galley;

/// <summary>Guesses what a misspelt name was meant to be.</summary>
internal static class Suggestion
{
    private const int LongestCompared = 200;
    private const int MostListed = 12;

    /// <summary>" Did you mean 'mass'?", or nothing.</summary>
    public static string For(string name, IEnumerable<string> candidates) =>
        Nearest(name, candidates) is { } nearest ? $" Did you mean '{nearest}'?" : "";

    /// <summary>A guess, or else the candidates themselves when they are few.</summary>
    public static string OrList(string name, IEnumerable<string> candidates)
    {
        var all = candidates.Distinct().ToList();
        if (Nearest(name, all) is not null || all.Count == 0) return For(name, all);
        return $" It could be: {string.Join(", ", all.Take(MostListed))}{(all.Count > MostListed ? ", ..." : ".")}";
    }

    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        if (name.Length > LongestCompared) return null;
        var allowed = name.Length == 1 ? 0 : Math.Clamp(name.Length / 3, 1, 4);
        return candidates.Where(candidate => candidate != name && Math.Abs(candidate.Length - name.Length) <= allowed)
            .Select(candidate => (Name: candidate, Distance: Distance(name, candidate)))
            .Where(candidate => candidate.Distance <= allowed)
            .OrderBy(candidate => candidate.Distance).ThenBy(candidate => candidate.Name, StringComparer.Ordinal)
            .Select(candidate => candidate.Name).FirstOrDefault();
    }

    // Edits that ignore case, where swapping two neighbours counts as one.
    private static int Distance(string left, string right)
    {
        (left, right) = (left.ToUpperInvariant(), right.ToUpperInvariant());
        int[] older = new int[right.Length + 1], previous = [.. Enumerable.Range(0, right.Length + 1)], row = new int[right.Length + 1];
        for (var i = 1; i <= left.Length; i++)
        {
            row[0] = i;
            for (var j = 1; j <= right.Length; j++)
            {
                row[j] = Math.Min(Math.Min(previous[j], row[j - 1]) + 1, previous[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
            }
            (older, previous, row) = (previous, row, older);
        }
        return previous[right.Length];
    }
}
