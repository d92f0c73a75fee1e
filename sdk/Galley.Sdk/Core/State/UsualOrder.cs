using Galley.Packages;

namespace Galley;

/// <summary>
/// The order in which objects are listed and tick, which a load must keep. A save holds only how it differs from the usual one, as runs
/// from one object to another, so a level that is as it opened costs no bytes.
/// </summary>
internal static class UsualOrder
{
    /// <summary>Each actor, and then its components.</summary>
    public static List<Behaviour> OfEntering(List<Actor> actors, Predicate<Actor>? counts = null)
    {
        var all = new List<Behaviour>(actors.Count * 3);
        foreach (var actor in actors)
        {
            if (!(counts?.Invoke(actor) ?? actor.Has(Stages.Entered))) continue;
            all.Add(actor);
            foreach (var component in actor.Components) all.Add(component);
        }
        return all;
    }

    /// <summary>Of the classes that tick, each actor's components and then the actor.</summary>
    public static List<Behaviour> OfTicking(List<Actor> actors)
    {
        var all = new List<Behaviour>(actors.Count);
        foreach (var actor in actors)
        {
            if (!actor.Has(Stages.Entered)) continue;
            foreach (var component in actor.Components)
                if (component.Class.Ticks && component.Has(Stages.Entered)) all.Add(component);
            if (actor.Class.Ticks) all.Add(actor);
        }
        return all;
    }

    /// <summary>Whether a world lists and ticks its objects in the usual order. It is the common case, and takes one pass.</summary>
    public static bool Holds(World world, List<Actor> actors)
    {
        var (listed, ticks, turn) = (world.All<Behaviour>().GetEnumerator(), world.Ticks, -1L);
        foreach (var actor in actors)
        {
            if (!actor.Has(Stages.Entered)) continue;
            if (!IsListedNext(actor)) return false;
            foreach (var component in actor.Components)
                if (!IsListedNext(component) || !TicksNext(component)) return false;
            if (!TicksNext(actor)) return false;
        }
        return true;

        bool IsListedNext(Behaviour expected)
        {
            while (listed.MoveNext())
            {
                if (listed.Current == expected) return true;
                if (listed.Current is not WorldService) break;
            }
            return false;
        }

        bool TicksNext(Behaviour behaviour) => !behaviour.Class.Ticks || turn < (turn = ticks.TurnOf(behaviour));
    }

    public static void WriteDifference(StateWriter writer, string key, List<Behaviour> usual, List<Behaviour> actual)
    {
        var first = 0;
        while (first < actual.Count && ReferenceEquals(usual[first], actual[first])) first++;
        if (first == actual.Count) return;
        var (places, ends) = (PlacesIn(usual), new List<Behaviour>());
        for (var start = 0; start < actual.Count;)
        {
            var (place, end) = (places[actual[start]], start + 1);
            while (end < actual.Count && ++place < usual.Count && ReferenceEquals(usual[place], actual[end])) end++;
            ends.AddRange(actual[start], actual[end - 1]);
            start = end;
        }
        writer.Records.Key(key);
        writer.WriteLinks(ends);
    }

    /// <summary>Whatever no run has, such as an actor that is new in a patch, comes last.</summary>
    public static List<Behaviour> Apply(List<Behaviour> usual, List<Value> ends, Func<Value, Behaviour?> find)
    {
        if (ends.Count == 0) return usual;
        var (places, ordered, isTaken) = (PlacesIn(usual), new List<Behaviour>(usual.Count), new bool[usual.Count]);
        for (var run = 0; run + 1 < ends.Count; run += 2)
        {
            if (find(ends[run]) is not { } from || find(ends[run + 1]) is not { } to) continue;
            if (places.TryGetValue(from, out var first) && places.TryGetValue(to, out var last))
                for (var place = first; place <= last && !isTaken[place]; place++) Take(place);
        }
        for (var place = 0; place < usual.Count; place++)
            if (!isTaken[place]) Take(place);
        return ordered;

        void Take(int place)
        {
            ordered.Add(usual[place]);
            isTaken[place] = true;
        }
    }

    private static Dictionary<Behaviour, int> PlacesIn(List<Behaviour> usual)
    {
        var places = new Dictionary<Behaviour, int>(usual.Count, ReferenceEqualityComparer.Instance);
        for (var place = 0; place < usual.Count; place++) places.Add(usual[place], place);
        return places;
    }
}
