using Galley.Importing;

namespace Galley.Cooker.Textures;

internal sealed class TextureImporter : AssetImporter<Texture, ImportSettings>
{
    public const string TextureKind = "texture";

    private static readonly string[] Endings = [".tga", ".png", ".jpg", ".jpeg", ".webp", ".bmp", ".psd", ".hdr"];

    public override string Kind => TextureKind;

    public override IReadOnlyList<string> Extensions => Endings;

    public static bool Reads(string path) => Endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public override Texture Import(ImportContext context, ImportSettings settings) =>
        TextureCooker.Cook(context.Bytes, settings with { Usage = context.ReadUsage() }, (code, message) => context.Warn(code, message));
}
