namespace Galley.Hosting;

/// <summary>Files a collection's items again once its keys have been replaced by twins, which have other hash codes.</summary>
internal static class HashedCollections
{
    /// <summary>The shape of a collection that finds its items by hash codes which a reload can change, or null.</summary>
    public static CollectionShape? ShapeOf(Type type, StateCatalog catalog)
    {
        if (!typeof(System.Collections.IEnumerable).IsAssignableFrom(type)
            || catalog.KindOf(type) is not CollectionKind { Shape: var shape }) return null;
        var key = shape.Type.GenericTypeArguments.FirstOrDefault(typeof(object));
        return shape.IsHashed && key != typeof(string) && !key.IsPrimitive ? shape : null;
    }

    /// <returns>False for one that cannot be changed and could not be made again alike.</returns>
    public static bool TryRefile(object collection, CollectionShape shape)
    {
        if (shape.ItemsOf(collection) is not { Length: > 0 } items) return true;
        if (!shape.IsImmutable)
        {
            shape.Type.GetMethod(nameof(HashSet<>.Clear))!.Invoke(collection, null);
            shape.Fill(collection, items);
            return true;
        }
        // Others refer to this very object, so it takes the insides of a new one.
        var fresh = shape.Make(shape.ComparerOf(collection), items);
        if (fresh.GetType() != collection.GetType()) return false;
        for (var level = fresh.GetType(); level is not null; level = level.BaseType)
            foreach (var field in level.GetFields(ClassInfo.Declared)) field.SetValue(collection, field.GetValue(fresh));
        return true;
    }
}
