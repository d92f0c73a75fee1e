using System.Collections;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Tools;

/// <summary>What <c>galley inspect</c> shows of an asset, whether it comes from a build or straight from its source.</summary>
internal static class AssetDescription
{
    public static MapValue Of(PackageEntry entry) => new()
    {
        ["id"] = entry.Id,
        ["type"] = entry.Kind,
        ["size"] = entry.Payload.StoredSize,
        ["hash"] = entry.Payload.Hash.ToString(),
        ["dependencies"] = ListValue.Of(entry.Dependencies.Order(StringComparer.Ordinal)),
    };

    public static MapValue Of(object asset, AssetLibrary assets) => asset switch
    {
        Actor actor => WorldDump.Describe(actor),
        Level level => new()
        {
            ["gameMode"] = level.GameMode?.Id,
            ["actors"] = ListValue.Of(level.LoadTemplates(assets).Values, template => WorldDump.Describe(template.DefaultObject)),
        },
        ICookedAsset cooked when cooked.Describe() is { Count: > 0 } facts => ToValue(facts).AsMap(),
        _ => PropertiesOf(asset),
    };

    public static MapValue Join(MapValue heading, MapValue content)
    {
        foreach (var (key, value) in content.Entries) heading.Entries.TryAdd(key, value);
        return heading;
    }

    /// <summary>What the id's <c>#part</c> names within the asset, or the asset itself where the id has none.</summary>
    public static object PartOf(object whole, string id, AssetLibrary assets)
    {
        if (AssetId.SplitPart(id) is not (var asset, { } part)) return whole;
        var actors = (whole as Level)?.LoadTemplates(assets);
        if (actors?.GetValueOrDefault(part) is { } actor) return actor.DefaultObject;
        var parts = AssetParts.Of(whole).ToList();
        if (parts.Find(known => known.Name == part).Type is { } type && AssetParts.Find(whole, type, part) is { } found) return found;
        var names = actors?.Keys ?? parts.Select(known => known.Name);
        throw new GalleyException($"{asset} has no part named '{part}'.{Suggestion.OrList(part, names)}");
    }

    private static MapValue PropertiesOf(object data)
    {
        var info = ClassInfo.Of(data.GetType());
        var map = new MapValue { ["class"] = info.Name };
        info.SaveProperties(data, map, new() { ForPeople = true, ShowsEverything = true });
        return map;
    }

    private static Value ToValue(object? value)
    {
        if (value is null or Value) return value as Value ?? Value.Null;
        if (value is not IDictionary entries)
            return value is IEnumerable items and not string
                ? ListValue.Of(items.Cast<object?>(), ToValue)
                : PropertyType.Of(value.GetType()).Save(value, new() { ForPeople = true });
        var map = new MapValue();
        foreach (DictionaryEntry entry in entries) map[(string)entry.Key] = ToValue(entry.Value);
        return map;
    }
}
