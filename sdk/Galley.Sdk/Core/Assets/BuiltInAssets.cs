using System.Reflection;

namespace Galley;

/// <summary>The assets under <c>/Engine/</c>. They are made by code, so every game and mod has them and no package holds them.</summary>
internal static class BuiltInAssets
{
    private static readonly BuiltInAssetsAttribute[] Sources = [.. typeof(World).Assembly.GetCustomAttributes<BuiltInAssetsAttribute>()];

    public static IEnumerable<string> Ids => Sources.SelectMany(source => source.Ids);

    public static bool Has(string id) => id.StartsWith(AssetId.EngineMount, StringComparison.Ordinal) && Ids.Contains(id);

    public static object? Find(string id) => Array.Find(Sources, source => source.Ids.Contains(id))?.Make(id);
}

/// <summary>A feature puts a subclass on the assembly to bring built-in assets.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
internal abstract class BuiltInAssetsAttribute : Attribute
{
    public abstract IEnumerable<string> Ids { get; }

    /// <summary>A new asset each time.</summary>
    public abstract object Make(string id);
}
