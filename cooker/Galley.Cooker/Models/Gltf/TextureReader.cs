using Galley.Importing;

namespace Galley.Cooker.Models.Gltf;

/// <summary>Turns a material's use of a texture into a reference to a cooked one.</summary>
/// <param name="file">The model.</param>
/// <param name="readsAtOnce">Has a missing file throw here, and not be reported when the cook's references are checked.</param>
internal sealed class TextureReader(GltfFile file, bool readsAtOnce)
{
    private const int Nearest = 9728, ClampToEdge = 33071, MirroredRepeat = 33648;

    private readonly GltfObject[] _textures = file.Root.Objects("textures"u8, "textures");
    private readonly GltfObject[] _images = file.Root.Objects("images"u8, "images");
    private readonly GltfObject[] _samplers = file.Root.Objects("samplers"u8, "samplers");
    private readonly Dictionary<(int Image, TextureUsage Usage), Asset<Texture>> _imported = [];

    public (Asset<Texture>? Texture, TextureMapping? Mapping) Read(GltfObject info, TextureUsage usage)
    {
        if (ImageOf(info) is not { Exists: true } image) return default;
        var mapping = MappingOf(info);
        usage = usage.Through(mapping);
        if (!_imported.TryGetValue((image.Index, usage), out var asset)) _imported[(image.Index, usage)] = asset = Import(image, usage);
        return (asset, mapping);
    }

    /// <summary>The image file behind a material's texture, or null where it has none.</summary>
    public ReadOnlyMemory<byte>? FileOf(GltfObject info) =>
        ImageOf(info) is { Exists: true } image ? BytesOf(image) : (ReadOnlyMemory<byte>?)null;

    public TextureMapping? MappingOf(GltfObject info) =>
        Mapping(info, info.Link("index"u8, _textures).OptionalLink("sampler"u8, _samplers));

    private GltfObject ImageOf(GltfObject info)
    {
        if (!info.Exists) return default;
        var texture = info.Link("index"u8, _textures);
        var image = (texture.Has("source"u8) ? texture : texture.Extension("EXT_texture_webp"u8)).OptionalLink("source"u8, _images);
        if (image.Exists) return image;
        if (texture.Extension("KHR_texture_basisu"u8).Exists) throw RequiredExtensions.Refuse("KHR_texture_basisu");
        file.Warn(ModelCodes.LeftOut, $"There is no PNG, JPEG, WebP or TGA image for {texture}, so it is left out.");
        return default;
    }

    private ReadOnlyMemory<byte> BytesOf(GltfObject image) => GltfUri.Of(image) switch
    {
        null => file.BytesOf(image.Link("bufferView"u8, file.Views)),
        var uri when GltfUri.IsData(uri) => GltfUri.Data(uri, image),
        var uri => file.Context.ReadFile(GltfUri.PathOf(uri, file.Context)),
    };

    // A file that holds colours is an asset of its own, under its own import rules.
    private Asset<Texture> Import(GltfObject image, TextureUsage usage)
    {
        if (GltfUri.Of(image) is not { } uri || GltfUri.IsData(uri) || usage.HasAny(TextureRoles.Data | TextureRoles.Normals))
            return Cook(image, BytesOf(image), usage);
        var path = GltfUri.PathOf(uri, file.Context);
        if (!file.Context.IsTexture(path)) return Cook(image, BytesOf(image), usage);
        if (readsAtOnce) BytesOf(image);
        return file.Context.ReferenceFromGltf(path, usage);
    }

    private Asset<Texture> Cook(GltfObject image, ReadOnlyMemory<byte> bytes, TextureUsage usage)
    {
        if (bytes.Span is [0xAB, (byte)'K', (byte)'T', (byte)'X', ..]) throw RequiredExtensions.Refuse("KHR_texture_basisu");
        try
        {
            return file.Context.ImportMaterialImage(bytes, usage);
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
