using Galley.Cooker.Files;
using Galley.Packages;

namespace Galley.Cooker.Output;

/// <summary>
/// Replaces the build in a folder as a whole or not at all: new files go beside the old, and the manifest is swapped last.
/// It deletes only files that a manifest listed, or that it noted in its journal before writing them.
/// </summary>
/// <param name="folder">The output folder, which may hold anything else besides.</param>
/// <param name="journal">A file that outlives a killed cook.</param>
/// <param name="stamps">The stamps that files had when they were last known to be sound, by full path. It is brought up to date.</param>
internal sealed class BuildWriter(string folder, string? journal, MapValue stamps)
{
    private readonly List<string> _noted = [];
    private IReadOnlySet<string>? _leftOut;

    /// <summary>
    /// Writes what is missing and swaps the manifest. Follow it with <see cref="Sweep"/> once the old packages are closed.
    /// </summary>
    public void Write(BuildPlan plan, Manifest manifest, CancellationToken cancellation)
    {
        var missing = plan.Files.FindAll(planned => !IsPresent(planned));
        var (manifestPath, bytes) = (Path.Combine(folder, Manifest.FileName), manifest.ToBytes());
        var (platformPath, platform) = (Path.Combine(folder, Platform.FileName), plan.Platform?.ToBytes());
        _leftOut = plan.Platform?.LeftOut;
        if (missing.Count == 0 && Holds(manifestPath, bytes) && Holds(platformPath, platform)) return;

        Note([.. OldFiles(), .. missing.Select(planned => planned.File.Path), Manifest.FileName]);
        foreach (var planned in missing)
        {
            cancellation.ThrowIfCancellationRequested();
            var path = PathOf(planned.File.Path);
            AtomicFile.Write(path, planned.Write, durable: true);
            stamps[path] = FileStamp.Of(path).ToString();
        }
        cancellation.ThrowIfCancellationRequested();
        if (platform is not null) AtomicFile.Write(platformPath, platform, durable: true);
        else if (File.Exists(platformPath)) PatientFile.Delete(platformPath);
        AtomicFile.Write(manifestPath, bytes, durable: true);
    }

    /// <summary>Deletes the noted files that the manifest now in place does not list.</summary>
    public void Sweep(Manifest manifest)
    {
        var held = manifest.Files.Select(file => file.Path).Where(path => _leftOut?.Contains(path) != true);
        var kept = held.Append(Manifest.FileName).Select(PathOf).ToHashSet(PathNames.Comparer);
        var noted = journal is not null && File.Exists(journal) ? PatientFile.ReadAllLines(journal).ToList() : [];
        var left = new List<string>();
        foreach (var path in _noted.Union(noted).Where(IsInFolder))
        {
            var isUnfinishedGone = TryDelete(path + AtomicFile.TemporaryEnding);
            var isSettled = kept.Contains(path) || TryDelete(path);
            if (!isUnfinishedGone || !isSettled) left.Add(path);
        }
        foreach (var path in stamps.Entries.Keys.Where(path => !kept.Contains(path)).ToList()) stamps.Entries.Remove(path);
        if (noted.Count > 0) PatientFile.Try(journal!, () => File.WriteAllLines(journal!, left));
    }

    private static bool Holds(string path, byte[]? bytes) =>
        File.Exists(path) ? bytes is not null && PatientFile.ReadAllBytes(path).SequenceEqual(bytes) : bytes is null;

    private string PathOf(string relative) => Path.GetFullPath(Path.Combine(folder, relative));

    private bool IsInFolder(string path) => Path.IsPathRooted(path) && FolderListing.IsInside(Path.GetFullPath(path), folder);

    private bool IsPresent(PlannedFile planned)
    {
        var path = PathOf(planned.File.Path);
        var stamp = FileStamp.Of(path);
        if (stamp.Kind != FileKind.File || (stamps.FindText(path) != stamp.ToString() && !planned.IsSound(path))) return false;
        stamps[path] = stamp.ToString();
        return true;
    }

    private IEnumerable<string> OldFiles()
    {
        try
        {
            return Manifest.Read(folder).Files.Select(file => file.Path);
        }
        catch (GalleyException)
        {
            // With no manifest that can be read, only the stamps tell which files here are the cooker's.
            return stamps.Entries.Keys;
        }
    }

    private void Note(IEnumerable<string> files)
    {
        _noted.AddRange(files.Select(PathOf));
        if (journal is not null) PatientFile.Try(journal, () => File.AppendAllLines(journal, ["", .. _noted]));
    }

    // On Windows a running player keeps its packages, so they stay noted until a later cook.
    private bool TryDelete(string path)
    {
        try
        {
            var parent = Path.GetDirectoryName(path)!;
            if (!File.Exists(path) || !FolderListing.IsInside(FolderListing.RealPath(parent), FolderListing.RealPath(folder))) return true;
            // With no journal there is no later chance, so it is worth a wait.
            if (journal is null) PatientFile.Delete(path);
            else File.Delete(path);
            EmptyFolders.Remove(parent, upTo: folder);
            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
