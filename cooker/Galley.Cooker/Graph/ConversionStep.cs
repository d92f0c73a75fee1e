using Galley.Cooker.Binding;
using Galley.Cooker.Converting;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Models;
using Galley.Cooker.Project;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>
/// Gives a job the converted form of its source. That is cached apart from the cooked asset, so a changed import rule or a new version
/// of Galley does not run the converter again.
/// </summary>
internal sealed class ConversionStep(Job job, Source source, Converter converter)
{
    private readonly JobImportContext _context = new(job, []);

    private CookEnvironment Cook => job.Graph.Environment;

    /// <summary>The converted bytes, or null after an error.</summary>
    /// <exception cref="ImportException">The converter failed.</exception>
    public byte[]? Run(Digest sourceHash)
    {
        if (converter.Program is null)
        {
            job.Binding.Error(Code.ConverterMissing, converter.Rule ?? new(source.Shown), converter.ExplainMissing(FirstSource()));
            return null;
        }
        var sourceKey = Digest.Of($"converted {Cook.Converters.IdentityOf(converter)} {source.Id} {sourceHash}");
        var sideFiles = Cook.Store.FindSideFiles(sourceKey);
        var converted = sideFiles is null ? null : Cook.Store.FindConverted(KeyOf(sourceKey, sideFiles));
        if (converted is null) (converted, sideFiles) = Convert(sourceKey, sourceHash);
        foreach (var written in sideFiles!.Where(written => _context.FindFile(written) is null))
            _context.Warn(ModelCodes.LeftOut, $"'{written}' is not among the sources, so it is left out. Copy it beside this file.");
        foreach (var warning in converted.Warnings) _context.Warn(ModelCodes.LeftOut, warning);
        return converted.Bytes;
    }

    private (Converted Converted, List<string> SideFiles) Convert(Digest sourceKey, Digest sourceHash)
    {
        List<string> sideFiles = [];
        var converted = Cook.Converters.Convert(converter, source.File.Path, written =>
        {
            sideFiles.Add(written = FromSource(written));
            return Cook.Sources.FindMeant(source.Id, written)?.File.Path;
        });
        // The converter read the files for itself, so a save meanwhile would be cached under the wrong key.
        var read = sideFiles.Select(written => Cook.Sources.FindMeant(source.Id, written)).OfType<Source>();
        if (Digest.OfFile(source.File.Path) != sourceHash || read.Any(file => Digest.OfFile(file.File.Path) != HashOf(file)))
            throw new ImportException((int)Code.ConverterFailed, $"The file changed while {converter.Name} was reading it. Cook again.");
        Cook.Store.PutConverted(sourceKey, sideFiles, KeyOf(sourceKey, sideFiles), converted);
        return (converted, sideFiles);
    }

    // A converter gives full paths, and those within the project must mean the same in any folder.
    private string FromSource(string written) =>
        Path.IsPathFullyQualified(written) && Cook.Project.IdOf(Path.GetFullPath(written)) is { } id
            ? ContentPath.Relative(source.Id, id)
            : written;

    private Digest KeyOf(Digest sourceKey, List<string> sideFiles)
    {
        var found = sideFiles.Select(written => Cook.Sources.FindMeant(source.Id, written));
        return Digest.Of($"{sourceKey} {string.Join(' ', found.Select(file => file is null ? default : HashOf(file)))}");
    }

    private Digest HashOf(Source file) => job.NoteInput(InputKind.File, file.Id);

    // Every source of a rule names the same one, so that the rule gets a single error.
    private string FirstSource() => converter.Rule is null
        ? source.Shown
        : Cook.Sources.Assets.Where(other => other.Importer!.Converter == converter).Select(other => other.Shown)
        .Min(StringComparer.Ordinal)!;
}
