using Galley.Cooker.Baking;
using Galley.Cooker.Binding;
using Galley.Packages;

namespace Galley.Cooker.Graph;

internal enum InputKind
{
    File, Asset, Class, Name, ImageSettings, AlphaChannel, Replaced, Rotation, Usage, Search, Texture, ImporterSettings, Code, Setting,
}

/// <summary>Something that a job read besides its source, and its hash at the time.</summary>
internal sealed record JobInput(InputKind Kind, string Name, Digest Hash)
{
    /// <summary>Whether it is another file or asset of the project.</summary>
    public bool IsSource => Kind is InputKind.File or InputKind.Asset;
}

/// <summary>An entry that a job made, and the cache entry that holds its bytes.</summary>
internal sealed record JobOutput(string Id, string Kind, Payload Payload, Digest CacheKey);

/// <summary>A name that may follow <c>#</c>, and the full name of the class that it gives.</summary>
internal sealed record AssetPart(string Class, string Name);

/// <summary>A texture that a material names, and what the material does with it.</summary>
internal sealed record UsedTexture(string Id, TextureUsage Usage);

/// <summary>All that is known of one cooked asset, apart from its bytes. It is small, so every asset's stays in memory.</summary>
internal sealed record JobResult(string Id, string Kind, Findings Findings)
{
    /// <summary>Covers the source's bytes and id, and the importer's and cooker's code.</summary>
    public Digest SourceKey { get; init; }

    public IReadOnlyList<JobInput> Inputs { get; init; } = [];

    /// <summary>The asset itself, then the images that it brings. Empty when it failed.</summary>
    public IReadOnlyList<JobOutput> Outputs { get; init; } = [];

    /// <summary>The hash of what a dependant reads, so that a change that makes no difference to it cooks nothing further.</summary>
    public Digest Content { get; init; }

    /// <summary>The full names of its class, its bases and its interfaces.</summary>
    public IReadOnlyList<string> Classes { get; init; } = [];

    public IReadOnlyList<AssetPart> Parts { get; init; } = [];

    /// <summary>What its materials do with their textures.</summary>
    public IReadOnlyList<UsedTexture> Textures { get; init; } = [];

    /// <summary>For a texture, what it was cooked for.</summary>
    public TextureUsage Usage { get; init; }

    /// <summary>How long its chain of bases is.</summary>
    public int Depth { get; init; }

    /// <summary>
    /// Its record, held where no cache entry has it: after errors, and while tracing values to their lines.
    /// </summary>
    public MapValue? Record { get; init; }

    public bool Failed { get; init; }

    /// <summary>It belongs to the game that a mod is for, or to the engine, so it is not cooked or shipped here.</summary>
    public bool IsExternal { get; init; }

    /// <summary>The stored form that it was read from, if it was.</summary>
    public Value? Stored { get; init; }

    /// <summary>Whether this cook made it.</summary>
    public bool IsFresh { get; init; }

    /// <summary>Whether a component of a level made it.</summary>
    public bool IsBaked => Kind == BakeId.Kind && BakeId.LevelOf(Id) is not null;

    public static List<string> ClassesOf(Type type)
    {
        var names = new List<string>();
        for (var current = type; current is not null; current = current.BaseType) names.Add(current.FullName!);
        var contracts = type.GetInterfaces().Where(contract => contract.IsVisible && !contract.IsGenericType);
        names.AddRange(contracts.Select(contract => contract.FullName!));
        return names;
    }

    public static List<AssetPart> PartsOf(object asset) =>
        [.. AssetParts.Of(asset).Select(part => new AssetPart(part.Type.FullName!, part.Name))];

    public static List<UsedTexture> TexturesOf(object? asset)
    {
        var materials = asset is Material material ? [material] : (asset as Model)?.WithOffstage.SelectMany(model => model.Materials);
        return [.. materials?.SelectMany(TextureUsage.In).Select(use => new UsedTexture(use.Id, use.Usage)).Distinct() ?? []];
    }

    public PackageEntry EntryOf(JobOutput output)
    {
        List<string> hard = [], soft = [];
        foreach (var reference in output.Id == Id ? Findings.References : [])
            if (reference.Ships && (reference.Variant is not null || !BuiltInAssets.Has(reference.Asset)))
                (reference.Need is Need.Hard or Need.Child ? hard : soft).Add(reference.Entry);
        return new(output.Id, output.Kind, output.Payload, Tidy(hard, []), Tidy(soft, hard));
    }

    private static List<string> Tidy(List<string> ids, List<string> sortedExceptions)
    {
        ids.Sort(StringComparer.Ordinal);
        string? previous = null;
        ids.RemoveAll(id =>
        {
            var isRepeated = id == previous;
            previous = id;
            return isRepeated || sortedExceptions.BinarySearch(id, StringComparer.Ordinal) >= 0;
        });
        return ids;
    }
}
