using Galley.Packages;

namespace Galley.Hosting;

/// <summary>A plugin's files as they were when it was loaded. A cook may replace the build before a library's first use.</summary>
internal sealed class PluginImages
{
    private readonly PluginSource _source;
    private readonly Dictionary<string, byte[]> _code = [];
    private readonly Dictionary<string, DateTime> _otherFiles = [];
    private readonly string? _copies;
    private readonly bool _mayUseOriginals;

    public PluginImages(PluginSource source, PluginLoading loading)
    {
        _source = source;
        foreach (var part in source.Parts)
        {
            var isCode = Path.GetExtension(part.Name) is ".dll" or ".pdb" && Runtimes.Rank(part.Name, Runtimes.Current) is not null;
            if (isCode || part.Path == source.Path) _code[part.Path] = PatientFile.ReadAllBytes(part.Path);
            else if (loading == PluginLoading.Collectible) _otherFiles[part.Path] = File.GetLastWriteTimeUtc(part.Path);
        }
        var needsCopies = loading != PluginLoading.InPlace || source.IsSpread || source.WasReplaced;
        _copies = needsCopies ? PluginCopies.TryMake(source, _code) : null;
        _mayUseOriginals = loading == PluginLoading.InPlace;
    }

    /// <summary>The file that the runtime can keep open for a part, or null where it has to be loaded from memory.</summary>
    public string? LocationOf(PluginPart part)
    {
        if (_copies is null && !_mayUseOriginals) return null;
        var path = _copies is null ? part.Path : Path.Combine(_copies, part.Name);
        return File.Exists(path) ? Path.GetFullPath(path) : null;
    }

    public byte[] BytesOf(PluginPart part) => _code.GetValueOrDefault(part.Path) ?? PatientFile.ReadAllBytes(part.Path);

    public byte[]? SymbolsOf(PluginPart part) => _code.GetValueOrDefault(Path.ChangeExtension(part.Path, ".pdb"));

    /// <summary>Whether <paramref name="source"/> has the same files, and none has changed.</summary>
    public bool Match(PluginSource source) =>
        source.Files.SequenceEqual(_source.Files)
        && _code.All(image => PatientFile.ReadAllBytes(image.Key).AsSpan().SequenceEqual(image.Value))
        && _otherFiles.All(file => File.GetLastWriteTimeUtc(file.Key) == file.Value);

    public void DeleteCopies()
    {
        if (_copies is not null) PluginCopies.TryDelete(_copies);
    }

    public void FreeMemory() => _code.Clear();
}
