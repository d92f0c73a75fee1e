using System.Text;
using Galley.Cooker.Files;
using Galley.Cooker.Output;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cli.Shipping;

/// <summary>
/// The folder that players get. It lists the files that were put in it, so that shipping again removes those and nothing else,
/// whichever release, name or system it was last shipped with.
/// </summary>
internal sealed class ShippedFolder
{
    private const string Listing = "player-files.txt";

    private readonly string _folder;
    private readonly string? _earlierBuild;

    /// <exception cref="GalleyException">The folder holds something other than an earlier shipment.</exception>
    public ShippedFolder(string folder)
    {
        _folder = PathNames.AsOnDisk(folder);
        string[] entries = Directory.Exists(folder) ? Directory.GetFileSystemEntries(_folder) : [];
        _earlierBuild = entries.Where(entry => entry.EndsWith(".app", StringComparison.Ordinal))
            .Select(app => Path.Combine(app, BuildFolder.InApp))
            .Prepend(_folder)
            .Select(parent => Path.GetFullPath(BuildFolder.Shipped, parent))
            .FirstOrDefault(build => File.Exists(Path.Combine(build, Listing)));
        if (File.Exists(folder) || (_earlierBuild is null && entries.Any(entry => Path.GetFileName(entry) != ".DS_Store")))
            throw new GalleyException($"{folder} is not empty, and is not a game that was shipped before. Give a folder of its own.");
    }

    /// <summary>Writes what differs from the last shipment. After an error or a kill, shipping again finishes the job.</summary>
    public void Write(ShippedLayout layout, List<ShippedFile> files, Build build, Platform platform)
    {
        var (buildFolder, earlier) = (PathOf(layout.Build), ReadListing());
        var wanted = files.ConvertAll(file => file.Path);
        RefuseIfRunning(earlier);
        RefuseToOverwrite(wanted.Except(earlier, PathNames.Comparer));
        foreach (var stale in earlier.Except(wanted).Select(PathOf).Where(File.Exists))
        {
            PatientFile.Delete(stale);
            EmptyFolders.Remove(Path.GetDirectoryName(stale)!, upTo: _folder);
        }
        MoveEarlierBuild(buildFolder);
        AtomicFile.Write(Path.Combine(buildFolder, Listing), Encoding.UTF8.GetBytes(string.Concat(wanted.Select(path => path + "\n"))));
        files.ForEach(WriteFile);

        var plan = new BuildPlan { Platform = platform };
        plan.AddCopies(build, build.Manifest.Files.Where(file => !platform.LeftOut.Contains(file.Path)));
        var writer = new BuildWriter(buildFolder, journal: null, new());
        writer.Write(plan, build.Manifest, CancellationToken.None);
        writer.Sweep(build.Manifest);
    }

    private string PathOf(string relative) => Path.GetFullPath(relative, _folder);

    // Whatever the listing has been changed to, nothing outside the folder is deleted.
    private List<string> ReadListing()
    {
        if (_earlierBuild is null) return [];
        var root = FolderListing.RealPath(_folder);
        return [.. PatientFile.ReadAllLines(Path.Combine(_earlierBuild, Listing)).Where(IsInside)];

        bool IsInside(string line) => line.Length > 0 && !line.Contains('\0')
            && Path.GetDirectoryName(PathOf(line)) is { } parent && FolderListing.IsInside(FolderListing.RealPath(parent), root);
    }

    // Windows will not replace the files of a running game, and finding that out part of the way would leave half of each version.
    private void RefuseIfRunning(List<string> earlier)
    {
        if (!OperatingSystem.IsWindows()) return;
        foreach (var program in earlier.Where(path => path.EndsWith(".exe", StringComparison.Ordinal)).Select(PathOf).Where(File.Exists))
            PatientFile.Try(program, () => File.OpenHandle(program, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose());
    }

    private void RefuseToOverwrite(IEnumerable<string> added)
    {
        if (added.Select(PathOf).FirstOrDefault(File.Exists) is { } own)
            throw new GalleyException($"{own} was not put there by 'galley ship', which needs that name. Move it away, and ship again.");
    }

    // A macOS app has its build inside, so the build moves when the system or the game's name changes.
    private void MoveEarlierBuild(string buildFolder)
    {
        if (_earlierBuild is null || PathNames.AreSame(_earlierBuild, buildFolder)) return;
        Directory.CreateDirectory(Path.GetDirectoryName(buildFolder)!);
        PatientFile.Try(_earlierBuild, () => Directory.Move(_earlierBuild, buildFolder));
        EmptyFolders.Remove(Path.GetDirectoryName(_earlierBuild)!, upTo: _folder);
    }

    private void WriteFile(ShippedFile file)
    {
        const UnixFileMode Runnable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        var (path, bytes) = (PathOf(file.Path), file.Read());
        if (!File.Exists(path) || Digest.OfFile(path) != Digest.Of(bytes)) AtomicFile.Write(path, bytes);
        if (file.IsProgram && !OperatingSystem.IsWindows()) File.SetUnixFileMode(path, File.GetUnixFileMode(path) | Runnable);
    }
}
