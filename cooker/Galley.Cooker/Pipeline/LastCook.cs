using Galley.Cooker.Converting;
using Galley.Cooker.Files;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>
/// The last cook that wrote a build. It lets one with nothing to do finish on file stamps alone, with no YAML parsed and no plugin
/// loaded.
/// </summary>
internal sealed record LastCook(WatchedFiles Watched, CookReport Report, List<FoundProgram> Programs)
{
    public static LastCook? Read(CookOptions options) => options.Shard is not null ? null : AtomicFile.ReadRecord(PathIn(options), record =>
    {
        if (record.FindText("identity") != IdentityOf(options)) throw new InvalidDataException("it was another kind of cook");
        var programs = FoundProgram.Read(record["programs"]);
        if (!programs.TrueForAll(program => program.IsCurrent(options.Project.Root)))
            throw new InvalidDataException("it had other converters");
        return new LastCook(WatchedFiles.Read(record.MapAt("watched")), CookReport.Read(record.MapAt("report")), programs);
    });

    public void Save(CookOptions options) =>
        AtomicFile.Write(PathIn(options), AtomicFile.SealRecord(new()
        {
            ["identity"] = IdentityOf(options),
            ["watched"] = Watched.ToValue(),
            ["report"] = Report.ToValue(),
            ["programs"] = FoundProgram.Store(Programs),
        }));

    private static string PathIn(CookOptions options) => Path.Combine(options.Project.Work, "last-cook");

    // Hashed, since a URL may hold a password.
    private static string IdentityOf(CookOptions options) => Digest.Of(
        $"{CookerCode.Identity} {options.Project.File} {options.RemoteCache} {options.RemoteCacheReadOnly} "
        + $"{options.Warm is null} {string.Join(' ', options.ExtraTypes)} {BlenderInstall.Chosen}").ToString();
}
