using System.Text;
using Galley.Importing;

namespace Galley.TestKit;

/// <summary>Runs one importer on a file with no project around it.</summary>
internal sealed class LooseImportContext(string path, byte[]? bytes = null) : ImportContext
{
    public override string Id => "/Game/" + Path.GetFileName(path);

    public override ReadOnlyMemory<byte> Bytes { get; } = bytes ?? File.ReadAllBytes(path);

    public List<string> Warnings { get; } = [];

    public List<(byte[] File, TextureUse Use)> Images { get; } = [];

    public override string ReadText() => Encoding.UTF8.GetString(Bytes.Span);

    public override ReadOnlyMemory<byte> ReadFile(string relativePath) =>
        File.ReadAllBytes(Path.GetFullPath(Path.Combine(path, "..", relativePath)));

    public override Asset<T> Reference<T>(string path, int line = 1, int column = 1) => new(path);

    public override Asset<Texture> ImportImage(ReadOnlyMemory<byte> file, TextureUse use = TextureUse.Color)
    {
        Images.Add((file.ToArray(), use));
        return new($"/Engine/Images/{Images.Count - 1}");
    }

    internal override TSettings ReadSettings<TSettings>() => new();

    internal override bool IsTexture(string path) => Cooker.Textures.TextureImporter.Reads(path);

    internal override string? FindFile(string written) =>
        written.Split('/', '\\')[^1] is var name && File.Exists(Path.Combine(Path.GetDirectoryName(path)!, name)) ? "./" + name : null;

    internal override void Warn(int code, string message, int line = 1, int column = 1) => Warnings.Add(message);
}
