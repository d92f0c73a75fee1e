using System.Reflection;
using System.Runtime.Loader;
using Galley.Packages;

namespace Galley.Hosting;

/// <summary>
/// One plugin's collectible load context. Its own libraries stay private to it, so two plugins can use two versions of one,
/// while the SDK and other plugins are shared. Files are read into memory, so none is ever locked.
/// </summary>
internal sealed class PluginContext : AssemblyLoadContext
{
    private readonly Dictionary<string, byte[]> _images = [];
    private Assembly? _main;
    private int _users = 1;

    public PluginContext(PluginSource source)
        : base(source.Name, isCollectible: true)
    {
        Source = source;
        // A cook may replace the build before a library's first use.
        foreach (var file in source.Files)
            if (Path.GetExtension(file) is ".dll" or ".pdb" || file == source.Path) _images[file] = PatientFile.ReadAllBytes(file);
        try
        {
            _main = Read(source.Path);
        }
        catch (Exception exception) when (exception is BadImageFormatException or FileLoadException)
        {
            Unload();
            throw new GalleyException($"{source.Path} is not a .NET assembly, or is only partly written.", exception);
        }
    }

    public PluginSource Source { get; }

    public Assembly Main => _main ?? throw new ObjectDisposedException(Name);

    /// <summary>The plugins whose types it uses.</summary>
    public List<PluginContext> Dependencies { get; } = [];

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
        // The runtime holds an unloading context strongly, so a context that held its own assembly would never go.
        _main = null;
        Unload();
    }

    public bool WasLoadedFrom(PluginSource source) =>
        source.Files.SequenceEqual(Source.Files)
        && _images.All(image => PatientFile.ReadAllBytes(image.Key).AsSpan().SequenceEqual(image.Value));

    public string? FindOwnFile(AssemblyName name)
    {
        var wanted = name.CultureName is { Length: > 0 } culture ? $"{culture}/{name.Name}.dll" : $"{name.Name}.dll";
        return FindBest(wanted, StringComparison.OrdinalIgnoreCase);
    }

    protected override Assembly? Load(AssemblyName name)
    {
        if (IsHostAssembly(name.Name)) return name.Name == "Galley.Sdk" ? typeof(World).Assembly : typeof(Value).Assembly;
        if (FindInDependencies(plugin => plugin.Source.Name == name.Name) is { } owner) return owner.Main;
        var own = FindOwnFile(name);
        // A library that a dependency also has, byte for byte, may be part of that plugin's API, so they share one copy.
        var sharer = FindInDependencies(plugin =>
            plugin.FindOwnFile(name) is { } file && (own is null || plugin.ImageOf(file).AsSpan().SequenceEqual(ImageOf(own))));
        return sharer?.LoadFromAssemblyName(name) ?? (own is null ? null : Read(own));
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName)
    {
        var suffix = OperatingSystem.IsWindows() ? ".dll" : OperatingSystem.IsMacOS() ? ".dylib" : ".so";
        var comparison = PathNames.IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        string[] names = [unmanagedDllName + suffix, $"lib{unmanagedDllName}{suffix}", unmanagedDllName, $"lib{unmanagedDllName}"];
        var path = names.Select(name => FindBest(name, comparison)).FirstOrDefault(found => found is not null);
        return path is null ? 0 : LoadUnmanagedDllFromPath(path);
    }

    // Several files of one name are builds for different systems. They are chosen by name, since a patch may hold only some.
    private string? FindBest(string name, StringComparison comparison) => Source.Parts
        .Where(part => part.Name.Equals(name, comparison) || part.Name.EndsWith("/" + name, comparison))
        .Select(part => (part.Path, Rank: Runtimes.Rank(part.Name, Runtimes.Current), part.Name.Length))
        .Where(part => part.Rank is not null)
        .OrderBy(part => (part.Rank, part.Length))
        .Select(part => part.Path)
        .FirstOrDefault();

    private PluginContext? FindInDependencies(Func<PluginContext, bool> test) => WithDependencies().Skip(1).FirstOrDefault(test);

    private Assembly Read(string path)
    {
        using var code = new MemoryStream(ImageOf(path));
        using var lines = _images.TryGetValue(Path.ChangeExtension(path, ".pdb"), out var symbols) ? new MemoryStream(symbols) : null;
        return LoadFromStream(code, lines);
    }

    private byte[] ImageOf(string path) => _images.GetValueOrDefault(path) ?? PatientFile.ReadAllBytes(path);
}
