using Galley.Importing;

namespace Galley.Cooker.Textures;

internal sealed class TextureImporter : AssetImporter<Texture>
{
    public const string TextureKind = "texture";

    private static readonly string[] Endings = [".tga", ".png", ".jpg", ".jpeg", ".webp", ".bmp", ".psd", ".hdr"];

    public override string Kind => TextureKind;

    public override IReadOnlyList<string> Extensions => Endings;

    public static bool Reads(string path) => Endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public override Texture Import(ImportContext context) =>
        TextureCooker.Cook(
            context.Bytes, context.Settings with { Usage = context.ReadUsage() }, (code, message) => context.Warn(code, message));
}
