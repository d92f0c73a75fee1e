using System.Reflection;

namespace Galley.Cli.Tests.Released;

/// <summary>
/// Lists the built-in classes and fields that saves name. Most are private, so an innocent renaming would otherwise cost players state.
/// </summary>
internal static class SavedNames
{
    public static IEnumerable<string> List()
    {
        var classes = new ClassCatalog([]);
        var marked = typeof(World).Assembly.GetTypes().Where(type => type.IsDefined(typeof(SavedClassAttribute), inherit: false));
        var left = new Queue<Type>([typeof(Extras), .. marked, .. classes.All.Where(typeof(Behaviour).IsAssignableFrom)]);
        var met = left.ToHashSet();
        while (left.TryDequeue(out var type))
        {
            if (type.IsAbstract || type.ContainsGenericParameters) continue;
            foreach (var field in classes.State.FieldsOf(type).All.Where(field => !field.Member.IsDefined(typeof(PropertyAttribute))))
            {
                foreach (var name in Naming.FormerNames(field.Member).Append(field.Member.Name))
                    yield return $"saved {field.Info.DeclaringType!.Name}.{name}";
                foreach (var held in PartsOf(field.Info.FieldType).Where(part => HasSavedFields(part, classes.State) && met.Add(part)))
                    left.Enqueue(held);
            }
        }
    }

    private static IEnumerable<Type> PartsOf(Type type) =>
        type.IsArray ? PartsOf(type.GetElementType()!) : type.GenericTypeArguments.SelectMany(PartsOf).Append(type);

    private static bool HasSavedFields(Type type, StateCatalog catalog) =>
        ClassCatalog.IsBuiltIn(type) && (type.IsValueType ? catalog.SlotOf(type) is StructSlot : catalog.KindOf(type) is FieldsKind);
}
