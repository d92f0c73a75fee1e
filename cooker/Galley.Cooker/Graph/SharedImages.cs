using System.Collections.Concurrent;
using Galley.Cooker.Files;
using Galley.Cooker.Project;
using Galley.Cooker.Textures;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Graph;

internal sealed record ImageWarning(int Code, string Message);

/// <summary>An image's warnings are kept with it, so that every model that holds it reports them, whichever one cooked it.</summary>
internal sealed record CookedImage(JobOutput Output, IReadOnlyList<ImageWarning> Warnings);

/// <summary>
/// Cooks the images that models hold. Each is named by its content, so one that many models hold is cooked and stored once.
/// </summary>
internal sealed class SharedImages(ResultStore store)
{
    public const string Mount = AssetId.EngineMount + "Images/";

    private readonly ConcurrentDictionary<string, Lazy<CookedImage>> _images = [];
    private readonly ConcurrentDictionary<string, bool> _fresh = [];
    private readonly ConcurrentDictionary<string, ImageHead> _heads = [];
    private readonly ConcurrentDictionary<string, Lazy<bool>> _usesAlpha = [];

    /// <summary>Whether this cook made the image.</summary>
    public bool IsFresh(string id) => _fresh.ContainsKey(id);

    /// <summary>Reads the file's header, once for all the models that name it.</summary>
    public ImageHead HeadOf(Source? image) => image is null ? ImageHead.Plain : _heads.GetOrAdd(image.File.Path, ImageHead.OfFile);

    /// <summary>Decodes the file, once for all the models that name it.</summary>
    public bool UsesAlpha(string id, ReadOnlyMemory<byte> file) =>
        _usesAlpha.GetOrAdd(id, _ => new(() => AlphaChannel.IsUsedIn(file.Span))).Value;

    public CookedImage Cook(ReadOnlyMemory<byte> file, ImportSettings settings)
    {
        var options =
            new MapValue { ["file"] = Digest.Of(file.Span).ToValue(), ["usage"] = TextureUsages.HashOf(settings.Usage).ToValue() };
        ClassInfo.Of(typeof(ImportSettings)).SaveProperties(settings, options, new());
        var id = Mount + Digest.Of(options);
        return _images.GetOrAdd(id, _ => new(() => Make(id, file, settings))).Value;
    }

    /// <summary>Has an image cooked again, after its bytes were found to be gone.</summary>
    public void Forget(string id) => _images.TryRemove(id, out _);

    private CookedImage Make(string id, ReadOnlyMemory<byte> file, ImportSettings settings)
    {
        var key = Digest.Of($"{CookerCode.Identity} {id}");
        if (store.FindImage(key) is { } known) return known;
        var info = ClassInfo.Of(typeof(Texture));
        var record = new MapValue(info.FullName);
        List<ImageWarning> warnings = [];
        info.SaveProperties(TextureCooker.Cook(file, settings, (code, message) => warnings.Add(new(code, message))), record, new());
        var (payload, stored) = Payload.Pack(record);
        var image = new CookedImage(new(id, TextureImporter.TextureKind, payload, key), warnings);
        store.PutImage(image, stored);
        _fresh[id] = true;
        return image;
    }
}
