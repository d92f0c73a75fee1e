namespace Galley;

/// <summary>The assets under <c>/Engine/</c>. They are made by code, so every game and mod has them and no package holds them.</summary>
internal static class BuiltInAssets
{
    public static IEnumerable<string> Ids => BuiltInModels.Ids.Append(BuiltInFont.Id);

    public static bool Has(string id) => id.StartsWith(AssetId.EngineMount, StringComparison.Ordinal) && Ids.Contains(id);

    public static object? Find(string id) => id == BuiltInFont.Id ? BuiltInFont.Create() : BuiltInModels.Find(id);
}
