namespace Galley.Cooker.Files;

/// <summary>
/// Lists each folder at most once in a cook, so every stage sees the same files, with the stamps that they had before any was read.
/// </summary>
internal sealed class Listings(string project)
{
    private readonly Dictionary<string, FolderListing> _known = [];

    public FolderListing Of(string folder, IEnumerable<string> skipped)
    {
        var inside = skipped.Where(path => FolderListing.IsInside(path, folder)).Distinct().Order(StringComparer.Ordinal).ToList();
        var key = string.Join('\0', [folder, .. inside]);
        return _known.TryGetValue(key, out var listing) ? listing : _known[key] = new(folder, project, inside);
    }
}
