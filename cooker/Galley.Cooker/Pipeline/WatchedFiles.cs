using System.IO.Hashing;
using System.Runtime.InteropServices;
using Galley.Cooker.Files;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>
/// Every path that a cook depended on or wrote, and the stamps that they had. If none has changed, another cook would do nothing.
/// </summary>
internal sealed record WatchedFiles(List<string> Folders, List<string> Skipped, List<string> Files, List<string> Outputs)
{
    private Digest Names { get; init; }

    private ReadOnlyMemory<byte> Stamps { get; init; }

    public static WatchedFiles Read(MapValue stored) =>
        new(stored.TextsAt("folders"), stored.TextsAt("skipped"), stored.TextsAt("files"), stored.TextsAt("outputs"))
        {
            Names = Digest.Read(stored["names"]),
            Stamps = stored["stamps"].AsBlob(),
        };

    public void Add(IEnumerable<string> folders, IEnumerable<string> skipped, IEnumerable<string> files)
    {
        Folders.AddRange([.. folders.Except(Folders)]);
        Skipped.AddRange([.. skipped.Except(Skipped)]);
        Files.AddRange(files);
    }

    public MapValue ToValue() => new()
    {
        ["folders"] = ListValue.Of(Folders),
        ["skipped"] = ListValue.Of(Skipped),
        ["files"] = ListValue.Of(Files),
        ["outputs"] = ListValue.Of(Outputs),
        ["names"] = Names.ToValue(),
        ["stamps"] = new BlobValue(Stamps),
    };

    /// <summary>
    /// The same paths with their stamps. An input that changed after the cook started, or too shortly before for a further change
    /// to show, gets one that matches nothing.
    /// </summary>
    public WatchedFiles Stamped(Listings listings, long cookStarted)
    {
        var (files, now) = (List(listings), FileStamp.Now);
        var stamps = new FileStamp[files.Count];
        for (var index = 0; index < stamps.Length; index++)
        {
            var stamp = files[index].Stamp;
            var isTrusted = index >= files.Count - Outputs.Count || stamp.IsSettledAt(cookStarted) || stamp.Changed > now;
            stamps[index] = isTrusted ? stamp : stamp with { Size = -1 };
        }
        return this with { Names = NamesOf(files), Stamps = MemoryMarshal.AsBytes(stamps.AsSpan()).ToArray() };
    }

    /// <summary>The paths whose stamps have changed, or null where files have come or gone.</summary>
    public List<string>? FindChanges(Listings listings)
    {
        try
        {
            var files = List(listings);
            var stamps = MemoryMarshal.Cast<byte, FileStamp>(Stamps.Span);
            if (stamps.Length != files.Count || NamesOf(files) != Names) return null;
            var changed = new List<string>();
            for (var index = 0; index < stamps.Length; index++)
                if (!stamps[index].Equals(files[index].Stamp)) changed.Add(files[index].Path);
            return changed;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // A cook meets the same fault, and reports it.
            return null;
        }
    }

    private static Digest NamesOf(List<ListedFile> files)
    {
        var hash = new XxHash128();
        foreach (var file in files) hash.Append(MemoryMarshal.AsBytes(file.Path.AsSpan()));
        return Digest.Read(hash.GetCurrentHash());
    }

    private List<ListedFile> List(Listings listings)
    {
        var files = new List<ListedFile>();
        foreach (var listing in Folders.Select(folder => listings.Of(folder, Skipped)))
        {
            files.AddRange(listing.Files);
            files.AddRange(listing.RefusedLinks);
        }
        foreach (var path in Files.Concat(Outputs)) files.Add(new(path, "", FileStamp.BehindLinks(path)));
        return files;
    }
}
