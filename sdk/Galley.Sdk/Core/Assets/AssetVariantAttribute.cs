using System.Reflection;

namespace Galley;

/// <summary>Marks an asset type that the cooker derives from another asset, and only where a property asks for that type.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class AssetVariantAttribute(string name) : Attribute
{
    public string Name { get; } = name;

    public static string? Of(Type type) => type.GetCustomAttribute<AssetVariantAttribute>()?.Name;
}
