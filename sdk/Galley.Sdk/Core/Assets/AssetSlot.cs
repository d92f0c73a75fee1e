using Galley.Packages;

namespace Galley;

/// <summary>The one place where a library keeps an asset, so that every reference sees it loaded, released or replaced.</summary>
internal sealed class AssetSlot(AssetLibrary library, string id, Type type, MapValue? inline)
{
    public AssetLibrary Library { get; } = library;

    public string Id { get; } = id;

    public Type Type { get; } = type;

    /// <summary>The record of an archetype written in place.</summary>
    public MapValue? Inline { get; } = inline;

    public object? Loaded { get; set; }

    /// <summary>The asset, or the <see cref="ActorTemplate"/> of an archetype.</summary>
    public object Asset => Loaded ?? Load();

    private object Load()
    {
        lock (Library.Loading) return Loaded ??= Library.Read(this);
    }
}
