using Galley.Importing;

namespace Galley.Cooker.Models.Gltf;

/// <summary>Turns a material's use of a texture into a reference to a cooked one.</summary>
internal sealed class TextureReader(GltfFile file)
{
    private const int Nearest = 9728, ClampToEdge = 33071, MirroredRepeat = 33648;

    private readonly GltfObject[] _textures = file.Root.Objects("textures"u8, "textures");
    private readonly GltfObject[] _images = file.Root.Objects("images"u8, "images");
    private readonly GltfObject[] _samplers = file.Root.Objects("samplers"u8, "samplers");
    private readonly Dictionary<(int Image, TextureUse Use), Asset<Texture>> _imported = [];

    public (Asset<Texture>? Texture, TextureMapping? Mapping) Read(GltfObject info, TextureUse use)
    {
        if (!info.Exists) return default;
        var texture = info.Link("index"u8, _textures);
        var image = texture.OptionalLink("source"u8, _images);
        if (!image.Exists)
        {
            if (texture.Extension("KHR_texture_basisu"u8).Exists) throw RequiredExtensions.Refuse("KHR_texture_basisu");
            file.Warn(ModelCodes.LeftOut, $"There is no TGA, PNG or JPEG image for {texture}, so it is left out.");
            return default;
        }

        if (!_imported.TryGetValue((image.Index, use), out var asset)) _imported[(image.Index, use)] = asset = Import(image, use);
        return (asset, Mapping(info, texture.OptionalLink("sampler"u8, _samplers)));
    }

    private Asset<Texture> Import(GltfObject image, TextureUse use)
    {
        if (GltfUri.Of(image) is not { } uri) return Cook(image, file.BytesOf(image.Link("bufferView"u8, file.Views)), use);
        if (GltfUri.IsData(uri)) return Cook(image, GltfUri.Data(uri, image), use);

        // As an asset of its own a file is cooked as colour, under its own import rules.
        var path = GltfUri.RelativePath(uri);
        var isAsset = Path.GetExtension(path).ToUpperInvariant() is ".PNG" or ".JPG" or ".JPEG" or ".TGA";
        return use switch
        {
            TextureUse.Color when isAsset => file.Context.Reference<Texture>(path),
            TextureUse.OpaqueColor when isAsset => file.Context.ReferenceOpaque(path),
            _ => Cook(image, file.Context.ReadFile(path), use),
        };
    }

    private Asset<Texture> Cook(GltfObject image, ReadOnlyMemory<byte> bytes, TextureUse use)
    {
        if (bytes.Span is [0xAB, (byte)'K', (byte)'T', (byte)'X', ..]) throw RequiredExtensions.Refuse("KHR_texture_basisu");
        try
        {
            return file.Context.ImportImage(bytes, use);
        }
        catch (ImportException error)
        {
            throw new ImportException(error.Code, $"In {image}: {error.Message}");
        }
    }

    private static TextureMapping? Mapping(GltfObject info, GltfObject sampler)
    {
        var transform = info.Extension("KHR_texture_transform"u8);
        var mapping = new TextureMapping
        {
            UvSet = transform.Whole("texCoord"u8, info.Whole("texCoord"u8, 0)),
            Offset = new(transform.Numbers("offset"u8, [0, 0])),
            Scale = new(transform.Numbers("scale"u8, [1, 1])),
            Rotation = float.RadiansToDegrees(transform.Number("rotation"u8, 0) % MathF.Tau),
            WrapU = Wrap(sampler.Whole("wrapS"u8, 0)),
            WrapV = Wrap(sampler.Whole("wrapT"u8, 0)),
            Filter = sampler.Whole("magFilter"u8, 0) == Nearest ? TextureFilter.Nearest : null,
        };
        return mapping == new TextureMapping() ? null : mapping;
    }

    // Exporters write "repeat" and "linear" whether or not anyone chose them, so those leave the choice to the texture's import rules.
    private static TextureWrap? Wrap(int mode) =>
        mode switch { ClampToEdge => TextureWrap.Clamp, MirroredRepeat => TextureWrap.Mirror, _ => null };
}
