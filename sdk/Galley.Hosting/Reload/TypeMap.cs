using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;

namespace Galley.Hosting;

/// <summary>Finds, by name, what each type and method of retired plugin code has become.</summary>
/// <param name="retired">The load contexts that are going.</param>
/// <param name="current">The plugins that replace them.</param>
internal sealed class TypeMap(IReadOnlyList<PluginContext> retired, PluginSet current)
{
    private const BindingFlags Everything = ClassInfo.Declared | BindingFlags.Static;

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
        var (name, parameters) = (StableName(method), method.GetParameters().Select(parameter => parameter.ParameterType.ToString()));
        var arguments = Array.ConvertAll(method.GetGenericArguments(), Map);
        return arguments.Contains(null) ? null : mapped.GetMethods(Everything)
            .Where(candidate => StableName(candidate) == name && candidate.GetGenericArguments().Length == arguments.Length
                && candidate.IsStatic == method.IsStatic)
            .Select(candidate => arguments.Length == 0 ? candidate : candidate.MakeGenericMethod(arguments!))
            .FirstOrDefault(candidate =>
                candidate.GetParameters().Select(parameter => parameter.ParameterType.ToString()).SequenceEqual(parameters));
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
        // A suspended iterator's state is a place in code that no longer exists.
        if (type.Name.StartsWith('<') && type.Name.Contains(">d", StringComparison.Ordinal)) return null;
        if (type.Name.StartsWith("<>c__DisplayClass", StringComparison.Ordinal))
            return Map(type.DeclaringType!)?.GetNestedTypes(Everything)
                .FirstOrDefault(closure => MethodsOf(closure).SequenceEqual(MethodsOf(type)));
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

    private static IEnumerable<string> MethodsOf(Type closure) =>
        closure.GetMethods(Everything).Select(StableName).Order(StringComparer.Ordinal);

    // The compiler numbers a lambda by its method's place in the class, which any edit can shift, and by its own place in the method.
    // The count of the method's lambdas is added, so that one is never mistaken for a neighbour that has taken its number.
    private static string StableName(MethodInfo method)
    {
        if (Regex.Match(method.Name, @"^(<[^>]+>)(b__|g__[^|]+\|)(?:\d+_)?(\d+)$") is not { Success: true, Groups: var parts })
            return method.Name;
        if (parts[2].Value != "b__") return parts[1].Value + parts[2].Value;
        var owner = method.DeclaringType!.Name.StartsWith('<') ? method.DeclaringType.DeclaringType! : method.DeclaringType;
        var siblings = owner.GetNestedTypes(Everything).Append(owner)
            .SelectMany(type => type.GetMethods(Everything))
            .Count(other => other.Name.StartsWith(parts[1].Value + "b__", StringComparison.Ordinal));
        return $"{parts[1].Value}{parts[3].Value}/{siblings}";
    }
}
