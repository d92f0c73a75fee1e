using Galley.Packages;

namespace Galley.Hosting;

internal static class BuildCheck
{
    /// <summary>Checks every checksum of a build, and that everything that its assets refer to is in <paramref name="mounts"/>.</summary>
    /// <returns>How many assets it holds.</returns>
    public static int Verify(Build build, Mounts? mounts)
    {
        foreach (var file in build.Manifest.Plugins.SelectMany(plugin => plugin.Files))
            if (Digest.OfFile(build.PathOf(file)) != file.Hash) throw GalleyException.Damaged(build.PathOf(file), "it fails its checksum");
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
}
