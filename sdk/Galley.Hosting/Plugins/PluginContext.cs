using System.Reflection;
using System.Runtime.Loader;
using Galley.Packages;

namespace Galley.Hosting;

/// <summary>
/// One plugin's load context. It lets two plugins use two versions of a library, while the SDK, other plugins and the libraries that
/// they have at one version are shared.
/// </summary>
internal sealed class PluginContext : AssemblyLoadContext
{
    private Assembly? _main;
    private int _users = 1;

    public PluginContext(PluginSource source, PluginLoading loading)
        : base(source.Name, isCollectible: loading == PluginLoading.Collectible)
    {
        (Source, Images) = (source, new(source, loading));
        try
        {
            _main = Read(source.Parts[0]);
        }
        catch (Exception exception) when (exception is BadImageFormatException or FileLoadException)
        {
            Release();
            throw new GalleyException($"{source.Path} is not a .NET assembly, or is only partly written.", exception);
        }
    }

    public PluginSource Source { get; }

    public PluginImages Images { get; }

    public Assembly Main => _main ?? throw new ObjectDisposedException(Name);

    /// <summary>The plugins whose types it uses.</summary>
    public List<PluginContext> Dependencies { get; } = [];

    /// <summary>By name, the libraries that another context loads for it.</summary>
    public Dictionary<string, AssemblyLoadContext> Lenders { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether its dependencies and lenders have been found.</summary>
    public bool IsLinked { get; set; }

    /// <summary>Assemblies that always come from the host, whatever lies beside a plugin.</summary>
    public static bool IsHostAssembly(string? name) => name is "Galley.Sdk" or "Galley.Packages";

    /// <summary>This plugin, and those that it uses at any remove.</summary>
    public IEnumerable<PluginContext> WithDependencies() =>
        Dependencies.SelectMany(plugin => plugin.WithDependencies()).Prepend(this).Distinct();

    /// <summary>Adds a user, which must <see cref="Release"/> it.</summary>
    public PluginContext Share()
    {
        _users++;
        return this;
    }

    public void Release()
    {
        if (--_users > 0) return;
        if (!IsCollectible)
        {
            Images.FreeMemory();
            return;
        }
        FrameworkCaches.Forget(this);
        // The runtime holds an unloading context strongly, so a context that held its own assembly would never go.
        _main = null;
        Unload();
        Images.DeleteCopies();
    }

    public PluginPart? FindOwnFile(AssemblyName name) => Source.FindAssembly(name.Name!, name.CultureName);

    protected override Assembly? Load(AssemblyName name)
    {
        if (IsHostAssembly(name.Name)) return name.Name == "Galley.Sdk" ? typeof(World).Assembly : typeof(Value).Assembly;
        if (FindInDependencies(plugin => plugin.Source.Name == name.Name) is { } owner) return owner.Main;
        // The lender's copy may have another version than the one that this plugin was compiled against.
        if (Lenders.TryGetValue(name.Name!, out var lender)) return lender.LoadFromAssemblyName(new() { Name = name.Name });
        if (FindOwnFile(name) is { } own) return Read(own);
        return FindInDependencies(plugin => plugin.FindOwnFile(name) is not null)?.LoadFromAssemblyName(name);
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        Source.FindNative(unmanagedDllName) is { } part ? LoadUnmanagedDllFromPath(Path.GetFullPath(part.Path)) : 0;

    private PluginContext? FindInDependencies(Func<PluginContext, bool> test) => WithDependencies().Skip(1).FirstOrDefault(test);

    private Assembly Read(PluginPart part)
    {
        if (Images.LocationOf(part) is { } path) return LoadFromAssemblyPath(path);
        using var code = new MemoryStream(Images.BytesOf(part));
        using var lines = Images.SymbolsOf(part) is { } symbols ? new MemoryStream(symbols) : null;
        return LoadFromStream(code, lines);
    }
}
