using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Cooker.Project;
using Galley.Cooker.Yaml;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>Cooks a source file with its importer.</summary>
internal sealed class SourceJob(CookGraph graph, Source source, Chain chain) : Job(graph, source.Id, source.Shown, chain)
{
    private (byte[] Bytes, Digest Hash)? _content;

    protected override string Kind => source.Importer!.Importer.Kind;

    private (byte[] Bytes, Digest Hash) Content => _content ??= Read(source, Graph.Environment.Hashes);

    /// <summary>Reads a file once, so that the bytes that are hashed are the bytes that are cooked.</summary>
    public static (byte[] Bytes, Digest Hash) Read(Source file, FileHashes hashes)
    {
        var limit = file.IsYaml ? YamlReader.MaxBytes : PackageFormat.MaxAssetSize;
        if (file.File.Stamp.Size > limit)
            throw new ImportException((int)Code.OverLimit, $"{file.Shown} is over the limit of {limit >> 20} MB for its kind. Split it.");
        var bytes = PatientFile.ReadAllBytes(file.File.Path);
        return (bytes, hashes.Note(file.File.Path, file.File.Stamp, Digest.Of(bytes)));
    }

    public static byte[] Load(Source file, Func<byte[]> read)
    {
        try
        {
            var bytes = read();
            return bytes.AsSpan().StartsWith("version https://git-lfs"u8)
                ? throw new ImportException(
                    (int)Code.LfsPointer, $"{file.Shown} is a Git LFS pointer, not the file itself. Run 'git lfs pull'.")
                : bytes;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new ImportException((int)Code.Unreadable, $"{file.Shown} cannot be read. {exception.Message}");
        }
    }

    public override Digest FindSourceKey()
    {
        var hash = _content?.Hash ?? Graph.Environment.Hashes.Find(source.File.Path, source.File.Stamp) ?? Content.Hash;
        var converter = source.Importer!.Converter is { } used ? Graph.Environment.Converters.IdentityOf(used) : "";
        return Digest.Of($"{CookerCode.Identity} {source.Importer.Code} {converter} {Id} {hash}");
    }

    protected override BoundFile? Make()
    {
        var (importer, bytes) = (source.Importer!.Importer, Load(source, () => Content.Bytes));
        if (source.Importer.Converter is { } converter)
        {
            if (new ConversionStep(this, source, converter).Run(Content.Hash) is not { } converted) return null;
            bytes = converted;
        }
        if (importer is YamlImporter binder)
            return YamlReader.Read(bytes, Shown, Binding.Findings.Diagnostics) is { } yaml ? binder.Bind(yaml, Binding) : null;
        try
        {
            var context = new JobImportContext(this, bytes);
            var made = Record(importer.ImportObject(context) ?? throw new ImportException("The importer gave nothing."));
            context.Locate(Binding.Findings.References);
            return made;
        }
        catch (Exception exception) when (IsImportersFault(exception))
        {
            throw new ImportException($"{importer.GetType().Name} failed on this file. {SourceSite.Describe(exception)}");
        }
    }

    private static bool IsImportersFault(Exception exception) =>
        exception is not (ImportException or OperationCanceledException)
        && (SourceSite.Of(exception) is not null || exception is not IOException);
}
