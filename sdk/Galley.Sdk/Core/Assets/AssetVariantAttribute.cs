using System.Reflection;

namespace Galley;

/// <summary>Marks an asset type that the cooker derives from another asset, and only where a property asks for that type.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal abstract class AssetVariantAttribute(string name) : Attribute
{
    public string Name { get; } = name;

    public static AssetVariantAttribute? On(Type type) => type.GetCustomAttribute<AssetVariantAttribute>();

    public static string? Of(Type type) => On(type)?.Name;

    /// <summary>Derives it in the game, since the cook cannot foresee every asset that code or a mod asks it of.</summary>
    public abstract object Make(AssetSlot slot);
}
