namespace Galley;

/// <summary>An order as the first and last item of each run that it shares with a usual order, which itself costs nothing.</summary>
internal static class SavedOrder
{
    /// <summary>Null if the two orders, which have the same items, are one.</summary>
    public static T?[]? Between<T>(List<T> usual, List<T> actual) where T : class
    {
        if (usual.SequenceEqual(actual, ReferenceEqualityComparer.Instance)) return null;
        var (places, ends) = (PlacesIn(usual), new List<T?>());
        for (var start = 0; start < actual.Count;)
        {
            var end = start + 1;
            while (end < actual.Count && places[actual[end]] == places[actual[end - 1]] + 1) end++;
            ends.AddRange(actual[start], actual[end - 1]);
            start = end;
        }
        return [.. ends];
    }

    /// <summary>Whatever no run has comes last.</summary>
    public static List<T> Apply<T>(List<T> usual, T?[]? ends) where T : class
    {
        if (ends is null) return usual;
        var (places, ordered, isTaken) = (PlacesIn(usual), new List<T>(usual.Count), new bool[usual.Count]);
        for (var run = 0; run + 1 < ends.Length; run += 2)
        {
            if (ends[run] is not { } from || ends[run + 1] is not { } to) continue;
            if (!places.TryGetValue(from, out var place) || !places.TryGetValue(to, out var last)) continue;
            for (; place <= last && !isTaken[place]; place++)
            {
                ordered.Add(usual[place]);
                isTaken[place] = true;
            }
        }
        ordered.AddRange(usual.Where((_, place) => !isTaken[place]));
        return ordered;
    }

    private static Dictionary<T, int> PlacesIn<T>(List<T> usual) where T : class
    {
        var places = new Dictionary<T, int>(usual.Count, ReferenceEqualityComparer.Instance);
        for (var place = 0; place < usual.Count; place++) places.Add(usual[place], place);
        return places;
    }
}
