using Galley.Cooker.Converting;
using Galley.Cooker.Documents;
using Galley.Cooker.Files;
using Galley.Importing;

namespace Galley.Cooker.Project;

/// <summary>An importer, and what identifies its code when that is not the cooker's own.</summary>
internal sealed record KnownImporter(AssetImporter Importer, string Code)
{
    /// <summary>The program that first turns the file into one that the importer reads.</summary>
    public Converter? Converter { get; init; }

    /// <summary>Whether Galley reads the file by itself, with no rule or plugin of the project's asking for that.</summary>
    public bool IsBuiltIn => Converter?.Rule is null && ImporterTable.IsGalleys(Importer);
}

/// <summary>Finds the importer for a file. The cooker's own are found as a plugin's are: by their base class.</summary>
internal sealed class ImporterTable
{
    private static readonly Lazy<List<AssetImporter>> Own = new(() =>
    [
        .. Create<AssetImporter>(CookerCode.Types().Where(type => type != typeof(YamlAssetImporter))),
        .. CookerCode.SdkTypesWith(typeof(YamlAssetAttribute)).Select(type => new YamlAssetImporter(type)),
    ]);

    private readonly Dictionary<string, KnownImporter> _byEnding = new(StringComparer.OrdinalIgnoreCase);

    public ImporterTable()
        : this(Own.Value)
    {
    }

    public ImporterTable(IEnumerable<AssetImporter> builtIn)
    {
        foreach (var importer in builtIn) Add(importer, "");
        var blender = _byEnding[BlenderConverter.Output] with { Converter = new BlenderConverter() };
        foreach (var ending in BlenderConverter.Endings) _byEnding[ending] = blender;
    }

    public IEnumerable<string> Endings => _byEnding.Keys;

    public IEnumerable<AssetImporter> All => _byEnding.Values.Select(known => known.Importer).Distinct();

    public static IEnumerable<T> Create<T>(IEnumerable<Type> types) =>
        types.Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(T))).Select(type => (T)ClassInfo.Of(type).Construct());

    public static bool IsGalleys(AssetImporter importer) => importer is DocumentImporter
        ? ClassCatalog.IsBuiltIn(importer.AssetType)
        : importer.GetType().Assembly == typeof(ImporterTable).Assembly;

    /// <summary>
    /// Whether no plugin's YAML asset may have this kind. The list never grows: a later built-in kind gives way to a plugin that
    /// already reads its files, so that content keeps its meaning.
    /// </summary>
    public static bool IsReserved(string kind) =>
        kind is "actor" or "amend" or "baked" or "collision" or "cook" or "data" or "font" or "hull" or "level" or "material" or "model"
            or "particles" or "plugin" or "sound" or "strings" or "texture" or "widget";

    /// <summary>A later importer takes an ending over from an earlier one.</summary>
    public void Add(AssetImporter importer, string code)
    {
        foreach (var ending in importer.Extensions) _byEnding[ending] = new(importer, $"{importer.GetType().FullName} {code}");
    }

    /// <summary>The importer with the longest ending that fits, unless that is one of Galley's which gives way to a plugin's.</summary>
    public KnownImporter? Find(string fileName)
    {
        KnownImporter? givingWay = null;
        for (var dot = fileName.IndexOf('.', fileName.LastIndexOf('/') + 1); dot >= 0; dot = fileName.IndexOf('.', dot + 1))
        {
            if (!_byEnding.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(fileName.AsSpan(dot), out var known)) continue;
            if (IsReserved(known.Importer.Kind) || !IsGalleys(known.Importer)) return known;
            givingWay ??= known;
        }
        return givingWay;
    }
}
