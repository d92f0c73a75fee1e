namespace Galley.Packages;

/// <summary>An open folder of cooked content: a game, a mod or a patch.</summary>
internal sealed class Build : IDisposable
{
    private readonly List<Package> _packages = [];

    private Build(string folder, Manifest manifest) => (Folder, Manifest, Platform) = (folder, manifest, Platform.Read(folder));

    public string Folder { get; }

    public Manifest Manifest { get; }

    /// <summary>Null unless it was made for one runtime.</summary>
    public Platform? Platform { get; }

    public IReadOnlyList<Package> Packages => _packages;

    public static Build Open(string folder)
    {
        while (true)
        {
            var build = new Build(folder, Manifest.Read(folder));
            try
            {
                foreach (var file in build.Manifest.Packages) build.Mount(file);
                return build;
            }
            catch (Exception exception) when (GalleyException.IsExpected(exception))
            {
                build.Dispose();
                // A cook may have swapped the build between the manifest and its packages.
                if (!build.IsOutdated()) throw;
            }
        }
    }

    /// <summary>Whether a cook has replaced the folder's content since it was opened.</summary>
    public bool IsOutdated() => Manifest.Read(Folder).Identity != Manifest.Identity;

    /// <summary>Whether a listed file is meant to be in this folder: it is neither an earlier build's nor another system's.</summary>
    public bool Holds(BuildFile file) => !file.IsInherited && Platform?.LeftOut.Contains(file.Path) != true;

    /// <summary>The full path of a listed file, which must exist and must not be reached through a link.</summary>
    public string PathOf(BuildFile file)
    {
        var path = Path.GetFullPath(Folder);
        foreach (var step in file.Path.Split('/'))
        {
            path = Path.Combine(path, step);
            if (new FileInfo(path).LinkTarget is not null)
                throw new GalleyException($"{path} is a link, and a build may only use its own files.");
        }
        return File.Exists(path) ? path : throw GalleyException.Damaged(Folder, $"{file.Path} is missing");
    }

    public void Dispose() => _packages.ForEach(package => package.Dispose());

    private void Mount(BuildFile file)
    {
        var path = PathOf(file);
        _packages.Add(PatientFile.Try(path, () => Package.Open(path)));
        if (_packages[^1].Identity != file.Hash)
            throw GalleyException.Damaged(_packages[^1].Path, "it is not the package that the manifest lists");
    }
}
