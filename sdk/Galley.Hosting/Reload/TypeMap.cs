using System.Reflection;
using System.Runtime.Loader;

namespace Galley.Hosting;

/// <summary>Finds, by name, what each type and method of retired plugin code has become.</summary>
/// <param name="retired">The load contexts that are going.</param>
/// <param name="current">The plugins that replace them.</param>
internal sealed class TypeMap(IReadOnlyList<PluginContext> retired, PluginSet current)
{
    private readonly Dictionary<Type, Type?> _types = [];

    /// <summary>The type itself if it is unaffected, or null if it no longer exists.</summary>
    public Type? Map(Type type)
    {
        if (!type.IsCollectible) return type;
        if (!_types.TryGetValue(type, out var mapped)) _types[type] = mapped = Find(type);
        return mapped;
    }

    public MethodInfo? Map(MethodInfo method)
    {
        if (!method.IsCollectible || method.DeclaringType is not { } owner) return method;
        if (Map(owner) is not { } mapped) return null;
        if (mapped == owner && !method.IsGenericMethod) return method;
        var arguments = Array.ConvertAll(method.GetGenericArguments(), Map);
        if (arguments.Contains(null) || CodeIdentity.Find(mapped, CodeIdentity.KeyOf(method)) is not { } found) return null;
        return found.IsStatic == method.IsStatic ? CodeIdentity.Close(found, arguments!) : null;
    }

    private Type? Find(Type type)
    {
        if (type.IsArray)
        {
            if (Map(type.GetElementType()!) is not { } element) return null;
            return type.IsSZArray ? element.MakeArrayType() : element.MakeArrayType(type.GetArrayRank());
        }
        if (type.IsConstructedGenericType)
        {
            var arguments = Array.ConvertAll(type.GenericTypeArguments, Map);
            return Map(type.GetGenericTypeDefinition()) is { } open && !arguments.Contains(null) ? TryClose(open, arguments!) : null;
        }
        if (AssemblyLoadContext.GetLoadContext(type.Assembly) is not PluginContext context || !retired.Contains(context)) return type;
        // Games start their coroutines again in OnReloaded, so one that was kept would run twice.
        if (type.Name.StartsWith('<') && type.Name.Contains(">d", StringComparison.Ordinal)) return null;
        if (CodeIdentity.IsClosure(type)) return Map(type.DeclaringType!) is { } owner ? CodeIdentity.FindClosure(owner, type) : null;
        if (current.Contexts.FirstOrDefault(other => other.Name == context.Name) is not { } successor) return null;
        var assembly = type.Assembly == context.Main ? successor.Main
            : successor.FindOwnFile(type.Assembly.GetName()) is null ? null
            : successor.LoadFromAssemblyName(new(type.Assembly.GetName().Name!));
        return assembly?.GetType(type.FullName!) ?? new ClassCatalog(current.Types).Find(type.FullName!);
    }

    private static Type? TryClose(Type open, Type[] arguments)
    {
        try
        {
            return open.MakeGenericType(arguments);
        }
        catch (ArgumentException)
        {
            // An argument no longer meets the constraints, so this instantiation is gone.
            return null;
        }
    }
}
