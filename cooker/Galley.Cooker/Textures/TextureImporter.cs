using Galley.Importing;

namespace Galley.Cooker.Textures;

internal sealed class TextureImporter : AssetImporter<Texture>
{
    public override string Kind => "texture";

    public override IReadOnlyList<string> Extensions { get; } = [".tga", ".png", ".jpg", ".jpeg"];

    public override Texture Import(ImportContext context) =>
        TextureCooker.Cook(context.Bytes, context.Settings, (code, message) => context.Warn(code, message));
}
