using System.Collections;
using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>
/// Knows which asset each loaded object is, or is inside. A field that holds one is saved as that place, so it keeps its identity and
/// follows a patch.
/// </summary>
internal sealed class AssetOrigins
{
    private const int Deepest = 16;

    private readonly ConditionalWeakTable<object, Origin> _origins = [];

    public static object? Follow(object? from, string step) => from switch
    {
        IDictionary map => map.Keys.Cast<object>().Where(key => KeyOf(key) == step).Select(key => map[key]).FirstOrDefault(),
        IList list => int.TryParse(step, out var index) && index >= 0 && index < list.Count ? list[index] : null,
        null => null,
        _ => ClassInfo.Of(from.GetType()).FindProperty(step)?.GetValue(from),
    };

    public void Note(object asset, AssetSlot slot) => _origins.TryAdd(asset, new(slot.Id, slot.Type, []));

    public Origin? Find(object value) => _origins.TryGetValue(value, out var origin) ? origin : null;

    /// <summary>Takes in what is inside the plugins' assets. That waits for a save, so a game that makes none pays nothing.</summary>
    public void FindParts()
    {
        foreach (var (asset, origin) in _origins.Where(entry => entry.Value is { Path: [], IsSearched: false }).ToList())
        {
            origin.IsSearched = true;
            if (StateCatalog.IsGames(asset.GetType())) Search(asset, origin);
        }
    }

    private static string? KeyOf(object key) => Convert.ToString(key, System.Globalization.CultureInfo.InvariantCulture);

    private static IEnumerable<(string? Step, object? Part)> PartsOf(object value) => value switch
    {
        IDictionary map => map.Keys.Cast<object>().Select(key => (KeyOf(key), map[key])),
        IList list => list.Cast<object?>().Take(list.Count > 0 && list[0] is ValueType or string ? 0 : list.Count)
            .Select((item, index) => (KeyOf(index), item)),
        _ => ClassInfo.Of(value.GetType()).Properties.Where(property => property.IsCopied && !property.Type.IsShared)
            .Select(property => ((string?)property.Name, property.GetValue(value))),
    };

    private void Search(object value, Origin origin)
    {
        foreach (var (step, part) in origin.Path.Length < Deepest ? PartsOf(value) : [])
        {
            if (part is null or ValueType or string or AssetReference || step is null) continue;
            var inner = new Origin(origin.Id, origin.Type, [.. origin.Path, step]);
            if (_origins.TryAdd(part, inner)) Search(part, inner);
        }
    }

    /// <summary>An asset, and the keys and indices that lead from it to an object inside it.</summary>
    internal sealed record Origin(string Id, Type Type, string[] Path)
    {
        public bool IsSearched { get; set; }
    }
}
