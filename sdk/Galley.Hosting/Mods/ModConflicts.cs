using Galley.Packages;

namespace Galley.Hosting;

/// <summary>Finds where two mods change the same thing, so that the player can be told which one won.</summary>
internal static class ModConflicts
{
    public static void Report(IReadOnlyList<Build> builds, Action<string> warn)
    {
        var claims = new Dictionary<string, (Build Mod, Digest Content)>();
        foreach (var mod in builds.Where(build => build.Manifest.Kind == BuildKind.Mod))
        {
            // A mod changes what a mod that it needs has done on purpose.
            var (name, needed) = (mod.Manifest.Name, new Mounts(builds).NeededBy(mod));
            foreach (var (what, content) in ChangesOf(mod))
            {
                if (claims.TryGetValue(what, out var earlier) && earlier.Content != content && !needed.Contains(earlier.Mod))
                    warn($"The mods {earlier.Mod.Manifest.Name} and {name} conflict: both change {what}. "
                        + $"{name} is mounted later, and wins.");
                claims[what] = (mod, content);
            }
        }
    }

    private static IEnumerable<(string What, Digest Content)> ChangesOf(Build mod) =>
        new Mounts([mod]).List().SelectMany(asset =>
            asset.Entry.Kind == Amendments.Kind ? EditsIn(mod, asset) : [(asset.Entry.Id, asset.Entry.Payload.Hash)]);

    // Appending to a list takes nothing from another mod.
    private static IEnumerable<(string, Digest)> EditsIn(Build mod, StoredAsset asset)
    {
        var amendment = new AssetLibrary(new(new Mounts([mod]), new([]), new())).Load<Amendment>(asset.Entry.Id);
        return amendment.Edits.Where(edit => edit.Appended == 0)
            .Select(
                edit =>
                    ($"{string.Join('.', edit.Path.SkipWhile(key => key == ActorRecord.Components))} of {amendment.Target}",
                        Digest.Of(edit.Values)));
    }
}
