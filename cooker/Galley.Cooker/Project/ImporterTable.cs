using Galley.Cooker.Converting;
using Galley.Importing;

namespace Galley.Cooker.Project;

/// <summary>An importer, and what identifies its code when that is not the cooker's own.</summary>
internal sealed record KnownImporter(AssetImporter Importer, string Code)
{
    /// <summary>The program that first turns the file into one that the importer reads.</summary>
    public Converter? Converter { get; init; }

    /// <summary>Whether Galley reads the file by itself, with no rule or plugin of the project's asking for that.</summary>
    public bool IsBuiltIn => Converter?.Rule is null && Importer.GetType().Assembly == typeof(KnownImporter).Assembly;
}

/// <summary>Finds the importer for a file. The cooker's own are found as a plugin's are: by their base class.</summary>
internal sealed class ImporterTable
{
    private static readonly Lazy<List<AssetImporter>> Own = new(() => [.. Create<AssetImporter>(Files.CookerCode.Types())]);

    private readonly Dictionary<string, KnownImporter> _byEnding = new(StringComparer.OrdinalIgnoreCase);

    public ImporterTable()
    {
        foreach (var importer in Own.Value) Add(importer, "");
        var blender = _byEnding[BlenderConverter.Output] with { Converter = new BlenderConverter() };
        foreach (var ending in BlenderConverter.Endings) _byEnding[ending] = blender;
    }

    public IEnumerable<string> Endings => _byEnding.Keys;

    public IEnumerable<AssetImporter> All => _byEnding.Values.Select(known => known.Importer).Distinct();

    public static IEnumerable<T> Create<T>(IEnumerable<Type> types) =>
        types.Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(T))).Select(type => (T)ClassInfo.Of(type).Construct());

    /// <summary>A later importer takes an ending over from an earlier one.</summary>
    public void Add(AssetImporter importer, string code)
    {
        foreach (var ending in importer.Extensions) _byEnding[ending] = new(importer, $"{importer.GetType().FullName} {code}");
    }

    /// <summary>The importer with the longest ending that fits.</summary>
    public KnownImporter? Find(string fileName)
    {
        for (var dot = fileName.IndexOf('.', fileName.LastIndexOf('/') + 1); dot >= 0; dot = fileName.IndexOf('.', dot + 1))
            if (_byEnding.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(fileName.AsSpan(dot), out var known)) return known;
        return null;
    }
}
