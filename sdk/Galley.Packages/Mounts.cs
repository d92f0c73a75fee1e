namespace Galley.Packages;

/// <summary>A game with its patches and mods laid over it. For each id the last build that has it, or removes it, wins.</summary>
internal sealed class Mounts(IReadOnlyList<Build> builds) : IDisposable
{
    private readonly List<HashSet<string>> _removed = [.. builds.Select(build => new HashSet<string>(build.Manifest.Removed))];

    public IReadOnlyList<Build> Builds { get; } = builds;

    public StoredAsset? Find(string id)
    {
        for (var layer = Builds.Count - 1; layer >= 0 && !_removed[layer].Contains(id); layer--)
            foreach (var package in Builds[layer].Packages)
                if (package.IndexOf(id) is >= 0 and var index) return new(Builds[layer], package, index);
        return null;
    }

    /// <summary>Every asset that <see cref="Find"/> can give, by id.</summary>
    public List<StoredAsset> List()
    {
        var winners = new Dictionary<string, StoredAsset>();
        foreach (var build in Builds)
        {
            foreach (var id in build.Manifest.Removed) winners.Remove(id);
            foreach (var package in build.Packages)
            {
                for (var index = 0; index < package.Count; index++)
                {
                    var asset = new StoredAsset(build, package, index);
                    winners[asset.Entry.Id] = asset;
                }
            }
        }
        return [.. winners.Values.OrderBy(asset => asset.Entry.Id, StringComparer.Ordinal)];
    }

    /// <summary>The mods under <paramref name="mod"/> that it needs, directly or through others.</summary>
    public HashSet<Build> NeededBy(Build mod)
    {
        var (names, needed) = (mod.Manifest.Needs.ToHashSet(), new HashSet<Build>());
        foreach (var build in Builds.TakeWhile(build => build != mod).Reverse())
        {
            if (build.Manifest.Kind != BuildKind.Mod || !names.Contains(build.Manifest.Name)) continue;
            needed.Add(build);
            names.UnionWith(build.Manifest.Needs);
        }
        return needed;
    }

    public void Dispose()
    {
        foreach (var build in Builds) build.Dispose();
    }
}
