namespace Galley;

/// <summary>Guesses what a misspelt name was meant to be.</summary>
internal static class Suggestion
{
    private const int LongestCompared = 200;
    private const int MostListed = 12, MostGuessed = 3, ShortestWord = 3;

    /// <summary>" Did you mean 'mass'?", or nothing.</summary>
    public static string For(string name, IEnumerable<string> candidates) =>
        Nearest(name, candidates) is { } nearest ? $" Did you mean '{nearest}'?" : "";

    /// <summary>A guess, or else the candidates themselves, the likeliest first.</summary>
    public static string OrList(string name, IEnumerable<string> candidates)
    {
        var all = candidates.Distinct().ToList();
        if (Misspelt(name, all) is not null || all.Count == 0) return For(name, all);
        if (Related(name, all).Take(MostGuessed).ToList() is [_, ..] related)
            return $" Did you mean {string.Join(" or ", related.Select(guess => $"'{guess}'"))}?";
        var listed = all.Count > MostListed && name.Length is > 0 and <= LongestCompared ? ByLikeness(name, all) : all;
        return $" It could be: {string.Join(", ", listed.Take(MostListed))}{(all.Count > MostListed ? ", ..." : ".")}";
    }

    /// <summary>The candidate that the name is a misspelling of, or else the likeliest that holds it, as Running_A holds Run.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        var all = candidates as IReadOnlyCollection<string> ?? [.. candidates];
        return Misspelt(name, all) ?? Related(name, all).FirstOrDefault();
    }

    /// <summary>As <see cref="Nearest"/>, for file names. The name before the endings counts most: wall.glb offers wall.gltf.glb.</summary>
    public static string? NearestFile(string name, IEnumerable<string> candidates)
    {
        var all = candidates.Where(candidate => candidate != name).ToList();
        var (stem, ending) = (StemOf(name), Path.GetExtension(name));
        var (namesakes, sameKind) = (all.FindAll(HasStem), all.FindAll(HasEnding));
        return namesakes.Find(HasEnding)
            ?? Misspelt(name, all)
            ?? namesakes.Min(StringComparer.Ordinal)
            ?? (Nearest(stem, sameKind.Select(StemOf)) is { } near ? sameKind.Find(file => StemOf(file) == near) : null);

        bool HasStem(string file) => StemOf(file).Equals(stem, StringComparison.OrdinalIgnoreCase);

        bool HasEnding(string file) => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

        static string StemOf(string file) => file.IndexOf('.') is > 0 and var dot ? file[..dot] : file;
    }

    private static string? Misspelt(string name, IEnumerable<string> candidates)
    {
        if (name.Length > LongestCompared) return null;
        var allowed = name.Length == 1 ? 0 : Math.Clamp(name.Length / 3, 1, 4);
        return candidates.Where(candidate => candidate != name && Math.Abs(candidate.Length - name.Length) <= allowed)
            .Select(candidate => (Name: candidate, Distance: Distance(name, candidate)))
            .Where(candidate => candidate.Distance <= allowed)
            .OrderBy(candidate => candidate.Distance).ThenBy(candidate => candidate.Name, StringComparer.Ordinal)
            .Select(candidate => candidate.Name).FirstOrDefault();
    }

    // Candidates in which a word starts with the name, and those that the name starts with. Those that start alike come first.
    private static IEnumerable<string> Related(string name, IEnumerable<string> candidates) => candidates
        .Where(candidate => candidate != name && (StartsAWordOf(candidate, name) || StartsAWordOf(name, candidate, onlyFirst: true)))
        .OrderByDescending(candidate => candidate.StartsWith(name, StringComparison.OrdinalIgnoreCase))
        .ThenBy(candidate => Math.Abs(candidate.Length - name.Length))
        .ThenBy(candidate => candidate, StringComparer.Ordinal);

    private static bool StartsAWordOf(string text, string part, bool onlyFirst = false)
    {
        if (part.Length < ShortestWord) return false;
        for (var at = 0; at + part.Length <= text.Length && (at == 0 || !onlyFirst); at++)
            if (StartsWord(text, at) && text.AsSpan(at).StartsWith(part, StringComparison.OrdinalIgnoreCase)) return true;
        return false;
    }

    // Puts first the candidates in which some word is a near miss, as 1H_Melee_Attack_Chop is for Atack. The rest keep their order.
    private static List<string> ByLikeness(string name, List<string> candidates) =>
    [
        .. candidates.OrderBy(candidate => Enumerable.Range(0, Math.Min(candidate.Length, LongestCompared))
            .Where(at => StartsWord(candidate, at))
            .Select(at => Distance(name, candidate[at..Math.Min(candidate.Length, at + name.Length)]))
            .Where(distance => distance < (name.Length + 1) / 2 && name.Length > ShortestWord)
            .DefaultIfEmpty(int.MaxValue).Min()),
    ];

    private static bool StartsWord(string text, int at) =>
        at == 0 || !char.IsLetter(text[at - 1]) || (char.IsUpper(text[at]) && char.IsLower(text[at - 1]));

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
