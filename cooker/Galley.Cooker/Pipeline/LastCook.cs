using Galley.Cooker.Files;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>
/// The last cook that wrote a build. It lets one with nothing to do finish on file stamps alone, with no YAML parsed and no plugin
/// loaded.
/// </summary>
internal sealed record LastCook(WatchedFiles Watched, CookReport Report)
{
    public static LastCook? Read(CookOptions options) => options.Shard is not null ? null : AtomicFile.ReadRecord(PathIn(options), record =>
        record.FindText("identity") == IdentityOf(options)
            ? new LastCook(WatchedFiles.Read(record.MapAt("watched")), CookReport.Read(record.MapAt("report")))
            : throw new InvalidDataException("it was another kind of cook"));

    public void Save(CookOptions options) =>
        AtomicFile.Write(PathIn(options), AtomicFile.SealRecord(new()
        {
            ["identity"] = IdentityOf(options),
            ["watched"] = Watched.ToValue(),
            ["report"] = Report.ToValue(),
        }));

    private static string PathIn(CookOptions options) => Path.Combine(options.Project.Work, "last-cook");

    // Hashed, since a URL may hold a password.
    private static string IdentityOf(CookOptions options) => Digest.Of(
        $"{CookerCode.Identity} {options.Project.File} {options.RemoteCache} {options.RemoteCacheReadOnly} "
        + $"{options.Warm is null} {string.Join(' ', options.ExtraTypes)}").ToString();
}
