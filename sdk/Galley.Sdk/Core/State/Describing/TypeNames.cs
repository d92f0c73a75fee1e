using System.Reflection;
using System.Runtime.Loader;

namespace Galley;

/// <summary>
/// What a save calls types: by full name with no assembly, arguments in braces, and the compiler's own classes by what they hold. Only
/// the SDK, the plugins with their libraries and converted types, and .NET's core and collections are searched.
/// </summary>
internal sealed class TypeNames(ClassCatalog classes, IEnumerable<Type> converted)
{
    public const int LongestName = 2000, MostNames = 20_000;

    private readonly Dictionary<Type, string> _names = [];
    private readonly Dictionary<string, Type?> _types = [];

    /// <summary>The plugins, and the libraries that they bring.</summary>
    public List<Assembly> GamesAssemblies => field ??= FindAssemblies();

    public string Of(Type type)
    {
        if (!_names.TryGetValue(type, out var name)) _names[type] = name = Spell(type);
        return name;
    }

    public Type? Find(string name)
    {
        if (_types.TryGetValue(name, out var type)) return type;
        if (name.Length > LongestName || _types.Count >= MostNames)
            throw new InvalidDataException("it names too many types, or too long a one");
        return _types[name] = Parse(name);
    }

    private static IEnumerable<string> SplitArguments(string list)
    {
        for (int at = 0, start = 0, depth = 0; at <= list.Length; at++)
        {
            if (at < list.Length) depth += list[at] switch { '{' or '[' => 1, '}' or ']' => -1, _ => 0 };
            if (at < list.Length && (list[at] != ',' || depth > 0)) continue;
            yield return list[start..at];
            start = at + 1;
        }
    }

    private static Type? FindInFramework(string name) => name.Split('`')[0] switch
    {
        "System.Numerics.BigInteger" or "System.Numerics.Complex" => typeof(BigInteger).Assembly.GetType(name),
        _ => typeof(object).Assembly.GetType(name)
            ?? (name.StartsWith("System.Collections.", StringComparison.Ordinal) ? FindCollection(name) : null),
    };

    private static Type? FindCollection(string name) => ((Type[])
    [
        typeof(LinkedList<>), typeof(System.Collections.Immutable.ImmutableArray), typeof(System.Collections.Concurrent.ConcurrentBag<>),
        typeof(System.Collections.ObjectModel.ObservableCollection<>),
    ]).Select(known => known.Assembly.GetType(name)).FirstOrDefault(found => found is not null);

    private string Spell(Type type)
    {
        if (type.IsArray) return $"{Of(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]";
        if (CollectionShapes.DefinitionOf(type) is var (_, described) && described != type) return Of(described);
        if (type.IsConstructedGenericType)
            return $"{Of(type.GetGenericTypeDefinition())}{{{string.Join(',', type.GenericTypeArguments.Select(Of))}}}";
        return type.DeclaringType is { } outer ? $"{Of(outer)}+{CodeIdentity.NameOf(type)}" : type.FullName ?? type.Name;
    }

    private Type? Parse(string name)
    {
        try
        {
            if (name.EndsWith(']') && name.LastIndexOf('[') is > 0 and var bracket)
                return Find(name[..bracket]) is not { ContainsGenericParameters: false } element ? null
                    : bracket == name.Length - 2 ? element.MakeArrayType() : element.MakeArrayType(name.Length - bracket - 1);
            if (!name.EndsWith('}') || name.IndexOf('{') is not (> 0 and var brace)) return FindPlain(name);
            var arguments = SplitArguments(name[(brace + 1)..^1]).Select(Find).ToArray();
            return arguments.Contains(null) ? null : Find(name[..brace])?.MakeGenericType(arguments!);
        }
        catch (Exception exception) when (exception is ArgumentException or TypeLoadException or InvalidOperationException or IOException)
        {
            // No such type can exist any more, as its arguments or its assembly have changed.
            return null;
        }
    }

    private Type? FindPlain(string name)
    {
        if (name.Length == 0 || name.Any(letter => letter is '[' or ']' or ',' or '&' or '*' or '\\')) return null;
        if ((classes.FindAny(name) ?? converted.FirstOrDefault(type => type.FullName == name)) is { } known) return known;
        if (name.LastIndexOf('+') is > 0 and var plus)
            return Array.Find(Find(name[..plus])?.GetNestedTypes(Instruction.Everything) ?? [], nested =>
                CodeIdentity.NameOf(nested) == name[(plus + 1)..]);
        return GamesAssemblies.Append(typeof(World).Assembly).Select(assembly => assembly.GetType(name))
            .FirstOrDefault(found => found is not null)
            ?? FindInFramework(name);
    }

    private List<Assembly> FindAssemblies()
    {
        var found = classes.PluginTypes.Select(type => type.Assembly).Distinct().ToList();
        for (var index = 0; index < found.Count; index++)
        {
            if (!SourceSite.IsPluginCode(found[index])) continue;
            foreach (var name in found[index].GetReferencedAssemblies())
                if (LoadLibrary(found[index], name) is { } library && SourceSite.IsPluginCode(library) && !found.Contains(library))
                    found.Add(library);
        }
        return found;
    }

    private static Assembly? LoadLibrary(Assembly user, AssemblyName name)
    {
        try
        {
            return name.Name?.Split('.')[0] is "System" or "Microsoft"
                ? null
                : AssemblyLoadContext.GetLoadContext(user)!.LoadFromAssemblyName(name);
        }
        catch (IOException)
        {
            // A library that the game does not ship has made no objects.
            return null;
        }
    }
}
