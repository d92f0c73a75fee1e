using Galley.Cooker.Files;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>Lets a cook with nothing to do finish on file stamps alone, with no YAML parsed and no plugin loaded.</summary>
internal static class LastCook
{
    public static CookReport? FindIfCurrent(CookOptions options, Listings listings)
    {
        if (options.Shard is not null || AtomicFile.ReadRecord(PathIn(options), record => record) is not { } last || last.FindText("identity") != IdentityOf(options)) return null;
        try
        {
            var current = WatchedFiles.Read(last.MapAt("watched")).Fingerprint(listings, FileStamp.Now).Hash;
            return current == last.FindText("fingerprint") ? CookReport.Read(last.MapAt("report")) : null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            // The full cook meets the same fault, and reports it.
            return null;
        }
    }

    /// <summary>Saves nothing if an input changed during the cook, or too shortly before it for a further change to show.</summary>
    public static void Save(CookOptions options, Listings listings, WatchedFiles watched, CookReport report, long started)
    {
        var (fingerprint, isSettled) = watched.Fingerprint(listings, started);
        if (!isSettled) return;
        AtomicFile.Write(PathIn(options), AtomicFile.SealRecord(new MapValue
        {
            ["identity"] = IdentityOf(options),
            ["fingerprint"] = fingerprint,
            ["watched"] = watched.ToValue(),
            ["report"] = report.ToValue(),
        }));
    }

    private static string PathIn(CookOptions options) => Path.Combine(options.Project.Work, "last-cook");

    // The URL is hashed since it may hold a password.
    private static string IdentityOf(CookOptions options) => Digest.Of(
        $"{CookerCode.Identity} {options.Project.File} {options.RemoteCache} {options.RemoteCacheReadOnly} {string.Join(' ', options.ExtraTypes)}").ToString();
}
