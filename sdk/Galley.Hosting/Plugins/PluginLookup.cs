using System.Reflection;
using System.Runtime.Loader;

namespace Galley.Hosting;

/// <summary>
/// Lets the framework find a plugin's assemblies by name, as it does for a type converter or a serializer's type name. Without this it
/// would look only among the program's own.
/// </summary>
internal sealed class PluginLookup(IReadOnlyList<PluginContext> plugins, bool isCollectible)
    : AssemblyLoadContext("Plugins by name", isCollectible)
{
    private WeakReference<PluginLookup>? _earlier;
    private bool _isClosed;

    static PluginLookup() => AppDomain.CurrentDomain.AssemblyResolve += ResolveForAddOn;

    /// <summary>Takes effect on this thread, and on the threads and tasks that it starts.</summary>
    public void Enter()
    {
        if (CurrentContextualReflectionContext is PluginLookup current && current != this) _earlier = new(current);
        _ = HasLibraryTwice() ? EnterContextualReflection(null) : EnterContextualReflection();
    }

    /// <summary>Gives the thread back to the earlier plugins if they are still in use, as they are after a reload that failed.</summary>
    public void Close()
    {
        _isClosed = true;
        if (CurrentContextualReflectionContext != this) return;
        if (_earlier is not null && _earlier.TryGetTarget(out var earlier) && !earlier._isClosed) _ = earlier.EnterContextualReflection();
        else _ = EnterContextualReflection(null);
    }

    protected override Assembly? Load(AssemblyName name) =>
        plugins.FirstOrDefault(plugin => plugin.FindOwnFile(name) is not null)?.LoadFromAssemblyName(name);

    // An assembly that a plugin loads with Assembly.LoadFrom or LoadFile lies outside every plugin's context, and may use their classes.
    private static Assembly? ResolveForAddOn(object? sender, ResolveEventArgs request) =>
        CurrentContextualReflectionContext is PluginLookup { IsCollectible: false } lookup
        && request.RequestingAssembly is { } addOn && GetLoadContext(addOn) is not PluginContext
            ? lookup.Load(new(request.Name))
            : null;

    // The name of such a library means another assembly in each plugin, which only the caller's own context can tell.
    private bool HasLibraryTwice()
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var plugin in plugins)
            foreach (var library in plugin.Source.Libraries)
                if (!plugin.Lenders.ContainsKey(library) && !names.Add(library)) return true;
        return false;
    }
}
