using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Output;

/// <summary>A file of a build that is yet to be written.</summary>
internal sealed record PlannedFile(BuildFile File, Action<Stream> Write, Func<string, bool> IsSound);

/// <summary>
/// The files of a build. Each is named by its content, so a new build never overwrites a file of the old one with other bytes.
/// </summary>
internal sealed class BuildPlan
{
    private readonly List<BuildFile> _packages = [];
    private readonly List<PluginFiles> _plugins = [];

    public List<PlannedFile> Files { get; } = [];

    public IReadOnlyList<BuildFile> Packages => _packages;

    /// <summary>Null for a build that has every system's files.</summary>
    public Platform? Platform { get; init; }

    /// <summary>Adds files of an existing build, under the paths that they have there.</summary>
    public void AddCopies(Build build, IEnumerable<BuildFile> files)
    {
        foreach (var (file, source) in files.Select(file => (file, build.PathOf(file))))
        {
            Files.Add(new(file, output =>
            {
                using var input = PatientFile.OpenRead(source);
                input.CopyTo(output);
            }, written => Digest.OfFile(written) == Digest.OfFile(source)));
        }
    }

    public void AddPackage(string name, PackageWriter writer)
    {
        _packages.Add(new($"{name}-{writer.Identity.Short}{PackageFormat.Extension}", writer.Identity));
        Files.Add(new(_packages[^1], writer.WriteTo, IsSound));

        bool IsSound(string path)
        {
            try
            {
                using var package = PatientFile.Try(path, () => Package.Open(path));
                package.Verify();
                return package.Identity == writer.Identity;
            }
            catch (GalleyException)
            {
                return false;
            }
        }
    }

    /// <summary>Lists a package that is known to be in place.</summary>
    public void KeepPackage(BuildFile package) => _packages.Add(package);

    public void AddPlugin(PluginSource plugin, Func<string, Digest> hashOf)
    {
        var files = plugin.Parts.Select(part => (part.Path, Relative: part.Name, Hash: hashOf(part.Path))).ToList();
        var folder = $"plugins/{plugin.Name}-{Digest.Of(string.Join('\n', files.Select(file => $"{file.Relative} {file.Hash}"))).Short}";
        foreach (var (path, relative, hash) in files)
            Files.Add(new(
                new($"{folder}/{relative}", hash), output => Copy(path, hash, output), written => Digest.OfFile(written) == hash));
        _plugins.Add(new(plugin.Name, [.. Files[^files.Count..].Select(planned => planned.File)]) { Traits = plugin.Traits });
    }

    public Manifest ToManifest(string name, BuildKind kind) => new(name, kind, _packages, _plugins);

    private static void Copy(string path, Digest hash, Stream output)
    {
        var bytes = PatientFile.ReadAllBytes(path);
        if (Digest.Of(bytes) != hash) throw new GalleyException($"{path} changed while it was being cooked. Cook again.");
        output.Write(bytes);
    }
}
