namespace Galley;

/// <summary>Asks an asset for its parts, where their class is known only at run time.</summary>
internal abstract class AssetParts
{
    /// <summary>The classes of the parts that assets of this class have.</summary>
    public static IEnumerable<Type> TypesIn(Type asset) => asset.GetInterfaces()
        .Where(contract => contract.IsGenericType && contract.GetGenericTypeDefinition() == typeof(IAssetWithParts<>))
        .Select(contract => contract.GenericTypeArguments[0]);

    public static IEnumerable<(Type Type, string Name)> Of(object asset) =>
        TypesIn(asset.GetType()).SelectMany(type => For(type).NamesIn(asset).Distinct(), (type, name) => (type, name));

    public static object? Find(object? asset, Type type, string name) => For(type).FindIn(asset, name);

    protected abstract IEnumerable<string> NamesIn(object asset);

    protected abstract object? FindIn(object? asset, string name);

    private static AssetParts For(Type part) => (AssetParts)Activator.CreateInstance(typeof(Typed<>).MakeGenericType(part))!;

    private sealed class Typed<TPart> : AssetParts where TPart : class
    {
        protected override IEnumerable<string> NamesIn(object asset) =>
            ((IAssetWithParts<TPart>)asset).PartNames.Where(name => !string.IsNullOrEmpty(name));

        protected override object? FindIn(object? asset, string name) => (asset as IAssetWithParts<TPart>)?.FindPart(name);
    }
}
