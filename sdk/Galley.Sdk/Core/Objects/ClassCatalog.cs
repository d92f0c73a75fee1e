using System.Reflection;
using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>The classes that content may name: the SDK's content classes, and the classes of one game's plugins.</summary>
internal sealed class ClassCatalog
{
    private static readonly Assembly Sdk = typeof(ClassCatalog).Assembly;

    private readonly Dictionary<string, Type> _plugins = [];

    public ClassCatalog(IEnumerable<Type> pluginTypes)
    {
        var all = new List<Type>();
        foreach (var type in pluginTypes)
        {
            if (type.FullName!.Contains('<') || type.IsSubclassOf(typeof(Delegate))) continue;
            if (type.IsClass) all.Add(type);
            _plugins.TryAdd(type.FullName, type);
        }
        PluginTypes = all;
    }

    public IReadOnlyList<Type> PluginTypes { get; }

    /// <summary>Scans the whole SDK, which the player never needs to.</summary>
    public IReadOnlyList<Type> All => field ??=
        [.. PluginTypes, .. Sdk.GetTypes().Where(type =>
            type.IsClass && !type.IsDefined(typeof(CompilerGeneratedAttribute)) && IsContent(type))];

    /// <summary>What its classes hold while a game runs.</summary>
    public StateCatalog State => LazyInitializer.EnsureInitialized(ref field, () => new(this));

    public static bool IsBuiltIn(Type type) => type.Assembly == Sdk;

    /// <summary>Finds the class that a package names by its full name, or a former one.</summary>
    public Type? Find(string fullName)
    {
        if (_plugins.TryGetValue(fullName, out var type) && type.IsClass) return type;
        var isPlainName = fullName.Length > 0 && fullName.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '.');
        if (isPlainName && Sdk.GetType(fullName) is { } builtIn && IsContent(builtIn)) return builtIn;
        return PluginTypes.FirstOrDefault(candidate => WasCalled(candidate, fullName));
    }

    /// <summary>Also finds plugins' structs and interfaces.</summary>
    public Type? FindAny(string fullName) => _plugins.GetValueOrDefault(fullName) ?? Find(fullName);

    /// <summary>The class that a package names, which must be one that can stand for <paramref name="expected"/>.</summary>
    public ClassInfo Get(string fullName, Type expected)
    {
        var type = Find(fullName) ?? throw new InvalidDataException($"no plugin has a class {fullName}");
        if (!expected.IsAssignableFrom(type)) throw new InvalidDataException($"{fullName} is not a {Naming.Of(expected)}");
        return ClassInfo.Of(type) is { CanConstruct: true } info ? info : throw new InvalidDataException($"{fullName} cannot be created");
    }

    /// <summary>The classes that a name in YAML could mean: by full name, else by short name, else by a former name.</summary>
    public List<Type> Match(string name, Type expected)
    {
        var matches = Best(All.Where(expected.IsAssignableFrom), name);
        return matches.Count > 0 ? matches : Best(All, name);
    }

    private static List<Type> Best(IEnumerable<Type> types, string name)
    {
        Func<Type, bool>[] tests =
        [
            type => type.FullName == name || type.FullName!.Replace('+', '.') == name,
            type => type.Name == name,
            type => WasCalled(type, name),
        ];
        foreach (var test in tests)
        {
            var matches = types.Where(test).ToList();
            // A plugin's class wins over a built-in one, so that the SDK can gain classes without breaking content.
            if (!matches.TrueForAll(IsBuiltIn)) matches.RemoveAll(IsBuiltIn);
            if (matches.Count > 0) return matches;
        }
        return [];
    }

    // Either name may be given with its namespace or without.
    private static bool WasCalled(Type type, string name) => Array.Exists(Naming.FormerNames(type), former =>
        former == name
        || type.FullName![..^type.Name.Length] + former == name
        || former.EndsWith("." + name, StringComparison.Ordinal));

    private static bool IsContent(Type type) =>
        type.IsClass && !type.ContainsGenericParameters
            && (type.IsSubclassOf(typeof(Behaviour)) ? type.IsVisible : ClassInfo.Of(type).Properties.Count > 0);
}
