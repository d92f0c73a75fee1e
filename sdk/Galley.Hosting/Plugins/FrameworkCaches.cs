using System.Collections;
using System.Reflection;
using System.Reflection.Metadata;
using System.Runtime.Loader;

namespace Galley.Hosting;

/// <summary>System.Text.Json, TypeDescriptor and others remember each type that they have seen, which keeps it from unloading.</summary>
internal static class FrameworkCaches
{
    private const BindingFlags Everything = ClassInfo.Declared | BindingFlags.Static;

    /// <summary>Private tables that no handler empties. One that a later .NET renames is passed over, and only keeps old code.</summary>
    private static readonly (string Assembly, string Class, string Field)[] Tables =
    [
        ("System.ComponentModel.TypeConverter", "System.ComponentModel.TypeDescriptor", "s_providerTypeTable"),
        ("System.ComponentModel.TypeConverter", "System.ComponentModel.TypeDescriptor", "s_defaultProviderInitialized"),
        ("System.ComponentModel.TypeConverter", "System.ComponentModel.ReflectTypeDescriptionProvider", "_typeData"),
        ("System.ComponentModel.Annotations", "System.ComponentModel.DataAnnotations.ValidationAttributeStore", "_typeStoreItems"),
    ];

    public static void Forget(AssemblyLoadContext retired)
    {
        // The runtime's own reflection caches keep nothing alive, and are slow to fill again.
        foreach (var assembly in AssemblyLoadContext.Default.Assemblies.Where(assembly => assembly != typeof(object).Assembly))
        {
            RunHotReloadHandlers(assembly);
            foreach (var table in TablesIn(assembly))
                foreach (var type in table.Keys.OfType<Type>().Where(type => Names(type, retired)).ToList()) table.Remove(type);
        }
    }

    // An empty list of types leaves alone what is known of the classes that stay.
    private static void RunHotReloadHandlers(Assembly assembly)
    {
        foreach (var handler in assembly.GetCustomAttributes<MetadataUpdateHandlerAttribute>())
            handler.HandlerType.GetMethod("ClearCache", Everything, [typeof(Type[])])?.Invoke(null, [Type.EmptyTypes]);
    }

    private static IEnumerable<IDictionary> TablesIn(Assembly assembly)
    {
        var name = assembly.GetName().Name;
        foreach (var table in Tables.Where(table => table.Assembly == name))
        {
            if (assembly.GetType(table.Class) is not { } owner || owner.GetField(table.Field, Everything) is not { } field) continue;
            var instance = field.IsStatic ? null : InstanceOf(owner);
            if ((field.IsStatic || instance is not null) && field.GetValue(instance) is IDictionary found) yield return found;
        }
    }

    private static object? InstanceOf(Type owner)
    {
        if (owner.GetProperty("Instance", Everything) is { } singleton) return singleton.GetValue(null);
        // TypeDescriptor's one provider is wrapped in the node that it gives for object.
        var node = System.ComponentModel.TypeDescriptor.GetProvider(typeof(object));
        var provider = node.GetType().GetField("Provider", Everything)?.GetValue(node);
        return owner.IsInstanceOfType(provider) ? provider : null;
    }

    private static bool Names(Type type, AssemblyLoadContext retired) =>
        AssemblyLoadContext.GetLoadContext(type.Assembly) == retired
        || (type.HasElementType && Names(type.GetElementType()!, retired))
        || type.GenericTypeArguments.Any(argument => Names(argument, retired));
}
