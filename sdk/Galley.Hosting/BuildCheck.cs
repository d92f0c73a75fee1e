using Galley.Packages;

namespace Galley.Hosting;

internal static class BuildCheck
{
    /// <summary>Checks every checksum of a build, and that everything that its assets refer to is in <paramref name="mounts"/>.</summary>
    /// <returns>How many assets it holds.</returns>
    public static int Verify(Build build, Mounts? mounts)
    {
        if (FindChangedCode(build) is { } changed) throw GalleyException.Damaged(changed, "it fails its checksum");
        foreach (var package in build.Packages)
        {
            package.Verify();
            for (var index = 0; mounts is not null && index < package.Count; index++)
            {
                var entry = package.EntryAt(index);
                if (entry.Dependencies.FirstOrDefault(id => mounts.Find(id) is null) is { } missing)
                    throw new GalleyException($"{entry.Id} needs {missing}, which is not in the game.");
            }
        }
        return build.Packages.Sum(package => package.Count);
    }

    /// <summary>The path of the first of the plugins' files that is not as it was cooked, or null.</summary>
    public static string? FindChangedCode(Build build)
    {
        foreach (var plugin in build.Manifest.Plugins)
            foreach (var file in plugin.Files)
                if (build.Holds(file) && Digest.OfFile(build.PathOf(file)) != file.Hash) return build.PathOf(file);
        return null;
    }
}
