using System.IO.Hashing;
using System.Runtime.InteropServices;
using Galley.Cooker.Files;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>Every path that a cook depended on or wrote. If none has changed, another cook would do nothing.</summary>
internal sealed record WatchedFiles(List<string> Folders, List<string> Skipped, List<string> Files, List<string> Outputs)
{
    public static WatchedFiles Read(MapValue stored) => new(stored.TextsAt("folders"), stored.TextsAt("skipped"), stored.TextsAt("files"), stored.TextsAt("outputs"));

    public MapValue ToValue() => new()
    {
        ["folders"] = ListValue.Of(Folders),
        ["skipped"] = ListValue.Of(Skipped),
        ["files"] = ListValue.Of(Files),
        ["outputs"] = ListValue.Of(Outputs),
    };

    /// <summary>A hash of every name and stamp, and whether no input has changed since shortly before <paramref name="time"/>.</summary>
    public (string Hash, bool IsSettled) Fingerprint(Listings listings, long time)
    {
        var (hash, isSettled) = (new XxHash128(), true);
        foreach (var folder in Folders)
        {
            var listing = listings.Of(folder, Skipped);
            foreach (var file in listing.Files) Add(file.Path, file.Stamp, isInput: true);
            foreach (var link in listing.RefusedLinks) Add(link.Path, link.Stamp, isInput: true);
            foreach (var stamp in listing.FolderStamps) isSettled &= stamp.IsSettledAt(time);
        }
        foreach (var path in Files) Add(path, StampBehindLinks(path), isInput: true);
        foreach (var path in Outputs) Add(path, FileStamp.Of(path), isInput: false);
        return (Convert.ToHexString(hash.GetCurrentHash()), isSettled);

        void Add(string path, FileStamp stamp, bool isInput)
        {
            hash.Append(MemoryMarshal.AsBytes(path.AsSpan()));
            hash.Append(MemoryMarshal.AsBytes(new ReadOnlySpan<FileStamp>(in stamp)));
            isSettled &= !isInput || stamp.IsSettledAt(time);
        }
    }

    private static FileStamp StampBehindLinks(string path) => FileStamp.Of(path) is { Kind: not FileKind.Link } stamp ? stamp : FileStamp.Of(FolderListing.RealPath(path));
}
