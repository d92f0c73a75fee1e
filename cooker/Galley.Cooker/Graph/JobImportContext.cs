using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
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

    internal override ImportSettings Settings => field ??= ReadSettings(Id);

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

    public override Asset<Texture> ImportImage(ReadOnlyMemory<byte> file, TextureUse use = TextureUse.Color) => Cook(file, Settings with
    {
        Srgb = use is TextureUse.Color or TextureUse.OpaqueColor,
        NormalMap = use == TextureUse.Normals,
        // Only where it can matter, so that opaque and blended materials go on sharing any other image.
        IgnoreAlpha = Settings.IgnoreAlpha || (use == TextureUse.OpaqueColor && AlphaChannel.MayBeIn(file.Span)),
    });

    // The model depends on the image's pixels only if the image has an alpha channel.
    internal override Asset<Texture> ReferenceOpaque(string path)
    {
        var id = Resolve(path);
        var channel = job.Graph.HashOf(InputKind.AlphaChannel, id, job.Chain);
        job.NoteInput(InputKind.AlphaChannel, id, channel);
        if (channel == default || ReadSettings(id) is not { IgnoreAlpha: false } settings) return new(id);
        var file = ReadFile(path);
        return job.Graph.Images.UsesAlpha(id, file) ? Cook(file, settings with { IgnoreAlpha = true }) : new(id);
    }

    internal override void Warn(int code, string message, int line = 1, int column = 1) =>
        job.Binding.Findings.Diagnostics.Add(Diagnostic.Warning((Code)code, new(job.Shown, line, column), message));

    private string Resolve(string path, int line = 1, int column = 1) => ContentPath.TryResolve(Id, path, out var id)
        ? id
        : throw new ImportException((int)Code.BadPath, ContentPath.Refusal(path), line, column);

    private Asset<Texture> Cook(ReadOnlyMemory<byte> file, ImportSettings settings)
    {
        var image = job.Graph.Images.Cook(file, settings);
        job.Images.Add(image);
        return new(image.Id);
    }

    private ImportSettings ReadSettings(string id)
    {
        var rules = Environment.Project.ImportRulesFor(id);
        job.NoteInput(InputKind.Settings, id, Digest.Of(rules));
        return GameProject.SettingsFrom(rules, job.Binding.Assets);
    }
}
