using Galley.Cooker.Binding;
using Galley.Cooker.Converting;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Project;
using Galley.Cooker.Yaml;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Tools;

/// <summary>Imports a file that is in no project, such as one just downloaded, to tell what it holds. Nothing is cached or kept.</summary>
internal sealed class LooseSource : ImportContext
{
    private readonly string _path;
    private readonly List<Diagnostic> _diagnostics = [];
    private byte[] _bytes = [];

    private LooseSource(string path) => _path = Path.GetFullPath(path);

    public override string Id => "/Game/" + Path.GetFileName(_path);

    public override ReadOnlyMemory<byte> Bytes => _bytes;

    /// <exception cref="GalleyException">Galley does not read this kind of file by itself.</exception>
    public static SourceView View(string path, string? part, CancellationToken cancellation)
    {
        var known = new ImporterTable().Find(Path.GetFileName(path))
            ?? throw new GalleyException($"No importer reads {path}. {FormatAdvice.For(Path.GetExtension(path))}");
        if (known.Importer is YamlImporter) throw new GalleyException($"{path} is YAML, so it needs a project whose content holds it.");
        var source = new LooseSource(path);
        try
        {
            source._bytes = known.Converter is { } converter ? source.Convert(converter, cancellation) : PatientFile.ReadAllBytes(path);
            var id = part is null ? source.Id : $"{source.Id}#{part}";
            var assets = new AssetLibrary(new(new Mounts([]), new ClassCatalog([]), new()));
            var asset = AssetDescription.PartOf(known.Importer.ImportObject(source), id, assets);
            var heading = new MapValue { ["file"] = path, ["type"] = known.Importer.Kind };
            return new(AssetDescription.Join(heading, AssetDescription.Of(asset, assets)), Diagnostic.Sort(source._diagnostics));
        }
        catch (ImportException error)
        {
            return new(null, [Diagnostic.Error((Code)error.Code, new(source._path, error.Line, error.Column), error.Message)]);
        }
    }

    public override string ReadText() => TextDecoder.Decode(_bytes);

    public override ReadOnlyMemory<byte> ReadFile(string relativePath) => File.Exists(PathOf(relativePath))
        ? PatientFile.ReadAllBytes(PathOf(relativePath))
        : throw new ImportException((int)Code.UnknownAsset, $"There is no file {PathOf(relativePath)}.");

    public override Asset<T> Reference<T>(string path, int line = 1, int column = 1) => new(path);

    public override Asset<Texture> ImportImage(ReadOnlyMemory<byte> file, TextureUse use = TextureUse.Color) => new("(embedded)");

    // Compressing would only take time.
    internal override TSettings ReadSettings<TSettings>() =>
        new ImportSettings { Compression = TextureCompression.None } as TSettings ?? new();

    internal override bool IsTexture(string path) => true;

    internal override string? FindFile(string written) =>
        Array.Find([written, written.Split('/', '\\')[^1]], path => !path.Contains('\0') && File.Exists(PathOf(path)));

    internal override void Warn(int code, string message, int line = 1, int column = 1) =>
        _diagnostics.Add(Diagnostic.Warning((Code)code, new(_path, line, column), message));

    private string PathOf(string written) => Path.GetFullPath(written.Replace('\\', '/'), Path.GetDirectoryName(_path)!);

    private byte[] Convert(Converter converter, CancellationToken cancellation)
    {
        if (converter.Program is null) throw new ImportException((int)Code.ConverterMissing, converter.ExplainMissing(_path));
        var work = Directory.CreateTempSubdirectory("galley-inspect-");
        try
        {
            var runner =
                new ConverterRunner(work.FullName, TimeSpan.FromSeconds(new ProjectFile().ConvertTimeout), new(new()), cancellation);
            var converted = runner.Convert(converter, _path, written => FindFile(written) is { } found ? PathOf(found) : null);
            converted.Warnings.ForEach(warning => Warn(Models.ModelCodes.LeftOut, warning));
            return converted.Bytes;
        }
        finally
        {
            PatientFile.DeleteFolder(work.FullName);
        }
    }
}
