using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Models;
using Galley.Cooker.Project;
using Galley.Cooker.Textures;
using Galley.Cooker.Yaml;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>An importer's view of the project, which notes all that it reads as inputs of the job.</summary>
internal sealed class JobImportContext(Job job, byte[] bytes) : ImportContext
{
    // Where the importer first named each asset, if it said.
    private Dictionary<string, Location>? _places;

    public override string Id => job.Id;

    public override ReadOnlyMemory<byte> Bytes => bytes;

    private ImportSettings Settings => field ??= ReadImageSettings(Id);

    private CookEnvironment Environment => job.Graph.Environment;

    public override string ReadText() => TextDecoder.Decode(bytes);

    public override ReadOnlyMemory<byte> ReadFile(string relativePath)
    {
        var id = Resolve(relativePath);
        if (Environment.Sources.Find(id) is not { } file)
        {
            var (code, message) = Environment.Sources.ExplainMissing(id, []);
            throw new ImportException((int)code, message);
        }
        return SourceJob.Load(file, () =>
        {
            var (content, hash) = SourceJob.Read(file, Environment.Hashes);
            job.NoteInput(InputKind.File, id, hash);
            return content;
        });
    }

    public override Asset<T> Reference<T>(string path, int line = 1, int column = 1)
    {
        var id = Resolve(path, line, column);
        if (line > 1 || column > 1) (_places ??= []).TryAdd(id, new(job.Shown, Math.Max(line, 1), Math.Max(column, 1)));
        return new(id);
    }

    /// <summary>Gives the references that were found in the finished asset the places that the importer named.</summary>
    public void Locate(List<Reference> references)
    {
        if (_places is null) return;
        for (var index = 0; index < references.Count; index++)
            if (_places.TryGetValue(references[index].Id, out var at)) references[index] = references[index] with { At = at };
    }

    public override Asset<Texture> ImportImage(ReadOnlyMemory<byte> file, TextureUse use = TextureUse.Color) =>
        Cook(file, SettingsFor(file, use));

    // The settings already say all but the filter and the cutoff, and images with equal settings are shared.
    internal override Asset<Texture> ImportMaterialImage(ReadOnlyMemory<byte> file, TextureUsage usage) =>
        Cook(file, SettingsFor(file, UseOf(usage)) with { Usage = usage with { Roles = usage.Roles & TextureRoles.Unfiltered } });

    // The model depends on the image's pixels only if the start of the file cannot tell that its own asset will do.
    internal override Asset<Texture> ReferenceFromGltf(string path, TextureUsage usage)
    {
        var id = Resolve(path);
        var mayBeRotated = job.NoteInput(InputKind.Rotation, id) != default;
        var mayHideColors = usage.HasAny(TextureRoles.OpaqueColor)
            && job.NoteInput(InputKind.AlphaChannel, id) != default && !ReadImageSettings(id).IgnoreAlpha;
        if (!mayBeRotated && !mayHideColors) return new(id);
        var (file, settings) = (ReadFile(path), ReadImageSettings(id) with { Usage = usage });
        if (mayHideColors && job.Graph.Images.UsesAlpha(id, file)) return Cook(file, settings with { IgnoreAlpha = true });
        return ImageTags.Read(file.Span).Orientation == Orientation.Upright ? new(id) : Cook(file, settings);
    }

    internal override TSettings ReadSettings<TSettings>()
    {
        job.NoteInput(InputKind.ImporterSettings, Id);
        var (values, settings) = (Environment.ImportRules.ForImporterOf(Id), new TSettings());
        ClassInfo.Of(typeof(TSettings)).LoadProperties(settings, values, new(job.Binding.Assets));
        if (settings is not ImportSettings) Check(settings, values);
        return settings;
    }

    internal override bool IsTexture(string path) =>
        TextureImporter.Reads(path) || job.NoteInput(InputKind.Texture, Resolve(path)) != default;

    internal override TextureUsage ReadUsage()
    {
        job.NoteInput(InputKind.Usage, Id);
        return job.Graph.Usages.Of(Id);
    }

    internal override string? FindFile(string written)
    {
        job.NoteInput(InputKind.Search, $"{Id}\n{written}");
        if (Environment.Sources.FindMeant(Id, written) is not { } found) return null;
        if (!ContentPath.TryResolve(Id, written, out var id) || id != found.Id)
            Warn(ModelCodes.Repaired, $"'{written}' is not among the sources, so {found.Shown} is used. Export with relative paths.");
        return found.Id;
    }

    internal override void Warn(int code, string message, int line = 1, int column = 1) =>
        job.Binding.Findings.Diagnostics.Add(Diagnostic.Warning((Code)code, new(job.Shown, line, column), message));

    private string Resolve(string path, int line = 1, int column = 1) => ContentPath.TryResolve(Id, path, out var id)
        ? id
        : throw new ImportException((int)Code.BadPath, ContentPath.Refusal(path), line, column);

    private ImportSettings SettingsFor(ReadOnlyMemory<byte> file, TextureUse use) => Settings with
    {
        Srgb = use is TextureUse.Color or TextureUse.OpaqueColor,
        NormalMap = use == TextureUse.Normals,
        // Only where it can matter, so that opaque and blended materials go on sharing any other image.
        IgnoreAlpha = Settings.IgnoreAlpha || (use == TextureUse.OpaqueColor && AlphaChannel.MayBeIn(file.Span)),
    };

    private Asset<Texture> Cook(ReadOnlyMemory<byte> file, ImportSettings settings)
    {
        var image = job.Graph.Images.Cook(file, settings with { IgnoresTags = true });
        job.Images.Add(image.Output);
        foreach (var (code, message) in image.Warnings) Warn(code, $"In an image of this file: {message}");
        return new(image.Output.Id);
    }

    private ImportSettings ReadImageSettings(string id)
    {
        var (values, settings) = (Environment.ImportRules.ForImagesOf(id), new ImportSettings());
        job.NoteInput(InputKind.ImageSettings, id, Digest.Of(values));
        ClassInfo.Of(typeof(ImportSettings)).LoadProperties(settings, values, new(job.Binding.Assets));
        return settings;
    }

    // Required keys and ICookCheck are about all the rules for one file together, so no single rule can be checked for them.
    private void Check(object settings, MapValue values)
    {
        var context = SettingsFile.ContextFor(Environment.Content, new());
        new Inspection(context, new(job.Shown)) { IsFinal = true }.VisitObject(settings, values, "It");
        if (context.Findings.Diagnostics.Find(diagnostic => diagnostic.IsError) is { } mistake)
            throw new ImportException((int)Code.BadSetting, $"The 'import' rules of cook.yaml do not suit this file. {mistake.Message}");
    }
}
