using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Project;
using Galley.Cooker.Yaml;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>An importer's view of the project, which notes all that it reads as inputs of the job.</summary>
internal sealed class JobImportContext(Job job, byte[] bytes) : ImportContext
{
    public override string Id => job.Id;

    public override ReadOnlyMemory<byte> Bytes => bytes;

    internal override ImportSettings Settings => field ??= ReadSettings();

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

    public override Asset<T> Reference<T>(string path) => new(Resolve(path));

    public override Asset<Texture> ImportImage(ReadOnlyMemory<byte> file, TextureUse use = TextureUse.Color)
    {
        var image = job.Graph.Images.Cook(file, Settings with { Srgb = use == TextureUse.Color, NormalMap = use == TextureUse.Normals });
        job.Images.Add(image);
        return new(image.Id);
    }

    internal override void Warn(int code, string message, int line = 1, int column = 1) =>
        job.Binding.Findings.Diagnostics.Add(Diagnostic.Warning((Code)code, new(job.Shown, line, column), message));

    private string Resolve(string path) =>
        ContentPath.TryResolve(Id, path, out var id) ? id : throw new ImportException((int)Code.BadPath, ContentPath.Refusal(path));

    private ImportSettings ReadSettings()
    {
        var rules = Environment.Project.ImportRulesFor(Id);
        job.NoteInput(InputKind.Settings, Id, Digest.Of(rules));
        return GameProject.SettingsFrom(rules, job.Binding.Assets);
    }
}
