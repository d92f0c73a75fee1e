using Galley.Packages;

namespace Galley.Hosting;

/// <summary>Puts each mod after the mods that it needs, and says why one cannot have them.</summary>
internal static class ModOrder
{
    /// <summary>A mod keeps its place unless it has to wait for another. Those that wait in a circle come last.</summary>
    public static List<Build> Sort(IEnumerable<Build> mods)
    {
        var (left, sorted) = (mods.ToList(), new List<Build>());
        while (left.Find(mod => !left.Exists(other => Needs(mod, other))) is { } ready)
        {
            left.Remove(ready);
            sorted.Add(ready);
        }
        return [.. sorted, .. left];
    }

    /// <summary>Why a mod cannot be mounted after <paramref name="mounted"/>, or null where all that it needs is among them.</summary>
    /// <param name="mod">The mod.</param>
    /// <param name="mounted">The builds that are mounted so far.</param>
    /// <param name="all">Every mod that was found, mounted or not.</param>
    public static string? FindUnmetNeed(Build mod, List<Build> mounted, List<Build> all)
    {
        if (mod.Manifest.Needs.FirstOrDefault(name => !mounted.Exists(build => IsMod(build, name))) is not { } unmet) return null;
        if (FindWayTo(mod, from: mod, all, []) is { } circle)
            return $"Mods need each other in a circle: {string.Join(" -> ", circle.Select(link => link.Manifest.Name))}.";
        return $"It needs the mod {unmet}, which {(all.Exists(other => IsMod(other, unmet)) ? "is skipped" : "is missing")}.";
    }

    public static bool IsMod(Build build, string name) => build.Manifest.Kind == BuildKind.Mod && build.Manifest.Name == name;

    private static bool Needs(Build mod, Build other) => mod.Manifest.Needs.Any(name => IsMod(other, name));

    private static List<Build>? FindWayTo(Build goal, Build from, List<Build> all, HashSet<Build> seen)
    {
        foreach (var next in all.Where(other => Needs(from, other)))
        {
            if (next == goal) return [from, goal];
            if (seen.Add(next) && FindWayTo(goal, next, all, seen) is { } way) return [from, .. way];
        }
        return null;
    }
}
