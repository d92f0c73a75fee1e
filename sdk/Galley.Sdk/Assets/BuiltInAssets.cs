namespace Galley;

/// <summary>The assets under <c>/Engine/</c>. They are made by code, so every game and mod has them and no package holds them.</summary>
internal static class BuiltInAssets
{
    public static IEnumerable<(string Id, Type Type)> All => BuiltInModels.Ids.Select(id => (id, typeof(Model))).Append((BuiltInFont.Id, typeof(Font)));

    public static object? Find(string id) => id == BuiltInFont.Id ? BuiltInFont.Create() : BuiltInModels.Find(id);
}
