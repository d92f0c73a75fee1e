using System.Reflection;
using System.Runtime.Loader;
using Galley.Packages;

namespace Galley.Hosting;

/// <summary>A game's loaded plugins, each after those that it uses.</summary>
internal sealed class PluginSet(PluginLoading loading) : IDisposable
{
    private readonly List<PluginContext> _contexts = [];
    private readonly List<Type> _types = [];
    private readonly Stack<Plugin> _started = [];
    private readonly List<PluginSource> _adopted = [];
    private PluginLookup? _lookup;

    public IReadOnlyList<PluginContext> Contexts => _contexts;

    public IReadOnlyList<Type> Types => _types;

    /// <summary>Loads plugins that may use each other and those already here. If any cannot be loaded, none is.</summary>
    /// <param name="sources">What to load.</param>
    /// <param name="previous">An earlier set. A plugin that has not changed, and uses none that has, is shared with it.</param>
    /// <param name="check">Sees each new plugin, and throws to refuse it.</param>
    /// <exception cref="GalleyException">It names the file and the cause.</exception>
    public void Load(IReadOnlyList<PluginSource> sources, PluginSet? previous = null, Action<PluginContext>? check = null)
    {
        var (before, typesBefore) = (_contexts.Count, _types.Count);
        var waiting = new OrderedDictionary<string, PluginContext>();
        try
        {
            foreach (var source in sources)
            {
                if (waiting.ContainsKey(source.Name) || _contexts.Exists(loaded => loaded.Name == source.Name))
                    throw new GalleyException(
                        $"{source.Path} is a second plugin named {source.Name}. Give one of them another assembly name.");
                var kept = previous?._contexts.Find(old => old.Name == source.Name && IsUnchanged(old, sources));
                waiting.Add(source.Name, kept?.Share() ?? new(source, loading));
            }
            foreach (var name in waiting.Keys) Link(name, waiting, [], check);
            if (_contexts.Count > 0) (_lookup ??= new(_contexts, loading == PluginLoading.Collectible)).Enter();
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            foreach (var context in waiting.Values) context.Release();
            _contexts.RemoveRange(before, _contexts.Count - before);
            _types.RemoveRange(typesBefore, _types.Count - typesBefore);
            throw;
        }
    }

    /// <summary>Uses classes that the process has already loaded, so that a test and its game see the same types.</summary>
    /// <param name="types">The classes.</param>
    /// <param name="source">The plugin that they stand for, whose libraries the process then lends to other plugins.</param>
    public void Adopt(IEnumerable<Type> types, PluginSource? source = null)
    {
        _types.AddRange(types);
        if (source is not null) _adopted.Add(source with { Parts = [.. source.Parts.Where(IsBesideProgram)] });

        static bool IsBesideProgram(PluginPart part) => File.Exists(Path.Combine(AppContext.BaseDirectory, part.Name));
    }

    /// <summary>Runs the start hooks that have not run yet, of all plugins or of those with the names given.</summary>
    public void Start(Func<string, bool>? isWanted = null)
    {
        foreach (var type in _types)
        {
            if (type.IsAbstract || !type.IsSubclassOf(typeof(Plugin)) || _started.Any(started => started.GetType() == type)) continue;
            if (isWanted?.Invoke(type.Assembly.GetName().Name!) == false) continue;
            try
            {
                var plugin = (Plugin)ClassInfo.Of(type).Construct();
                plugin.RunStart();
                _started.Push(plugin);
            }
            catch (Exception exception)
            {
                throw new GalleyException($"{type.Name} could not start. {SourceSite.Describe(exception)}", exception);
            }
        }
    }

    /// <summary>Stops the plugins that <paramref name="next"/> does not share, and leaves the rest running in it.</summary>
    public void HandOver(PluginSet next, Action<GameReport> report)
    {
        foreach (var plugin in _started.Reverse().Where(plugin => next._types.Contains(plugin.GetType()))) next._started.Push(plugin);
        Stop(report, except: next);
    }

    /// <summary>Runs the stop hooks, last started first.</summary>
    public void Stop(Action<GameReport> report, PluginSet? except = null)
    {
        while (_started.TryPop(out var plugin))
        {
            if (except?._started.Contains(plugin) == true) continue;
            try
            {
                plugin.RunStop();
            }
            catch (Exception exception)
            {
                report(new(true, $"error: {plugin.GetType().Name} could not stop. {SourceSite.Describe(exception)}"));
            }
        }
    }

    public void Dispose()
    {
        _lookup?.Close();
        _lookup = null;
        _contexts.ForEach(context => context.Release());
        _contexts.Clear();
        _types.Clear();
    }

    private bool IsUnchanged(PluginContext old, IReadOnlyList<PluginSource> sources) =>
        _contexts.Contains(old) || (sources.Any(old.Images.Match)
            && old.Dependencies.Union(old.Lenders.Values.OfType<PluginContext>()).All(used => IsUnchanged(used, sources)));

    private void Link(string name, OrderedDictionary<string, PluginContext> waiting, List<string> chain, Action<PluginContext>? check)
    {
        var context = waiting[name];
        if (_contexts.Contains(context)) return;
        if (chain.Contains(name))
            throw new GalleyException(
                $"Plugins use each other in a circle: {string.Join(" -> ", [.. chain.SkipWhile(link => link != name), name])}.");
        var references = context.Main.GetReferencedAssemblies();
        foreach (var reference in references)
        {
            if (waiting.ContainsKey(reference.Name!)) Link(reference.Name!, waiting, [.. chain, name], check);
            if (_contexts.Find(loaded => loaded.Name == reference.Name) is { } dependency && !context.Dependencies.Contains(dependency))
                context.Dependencies.Add(dependency);
        }
        if (!context.IsLinked && context.Source.Libraries.Count > 0) BorrowLibraries(context, waiting.Values);
        foreach (var reference in references) Check(context, reference);
        _types.AddRange(TypesOf(context));
        if (!context.IsLinked) check?.Invoke(context);
        context.IsLinked = true;
        _contexts.Add(context);
    }

    // A plugin that is kept from an earlier set has loaded its libraries already, wherever it comes in the order.
    private void BorrowLibraries(PluginContext context, IEnumerable<PluginContext> waiting)
    {
        var linked = _contexts.Union(waiting.Where(other => other.IsLinked));
        new SharedLibraries(context,
        [
            .. _adopted.Select(source => new SharedLibraries.Holder(source, AssemblyLoadContext.Default, ReadPart)),
            .. linked.Select(other => new SharedLibraries.Holder(other.Source, other, other.Images.BytesOf)),
        ]).Borrow();

        static byte[] ReadPart(PluginPart part) => PatientFile.ReadAllBytes(part.Path);
    }

    private static void Check(PluginContext context, AssemblyName reference)
    {
        var (path, sdk) = (context.Source.Path, typeof(World).Assembly.GetName());
        if (reference.Name == sdk.Name && reference.Version > sdk.Version)
            throw new GalleyException(
                $"{path} was built for Galley {reference.Version!.ToString(3)}, and this is {sdk.Version!.ToString(3)}. "
                + "Update Galley, or rebuild the plugin.");
        // Loading the framework's assemblies only to see that they exist would slow every start.
        if (reference.Name!.StartsWith("System.", StringComparison.Ordinal) && reference.Version?.Major == Environment.Version.Major)
            return;
        try
        {
            context.LoadFromAssemblyName(reference);
        }
        catch (Exception exception) when (exception is IOException or BadImageFormatException)
        {
            throw new GalleyException(
                $"{path} needs {reference.Name} {reference.Version}, which is not a plugin of this game and is not usable beside it.",
                exception);
        }
    }

    private static Type[] TypesOf(PluginContext context)
    {
        try
        {
            return context.Main.GetTypes();
        }
        catch (ReflectionTypeLoadException exception)
        {
            throw new GalleyException(
                $"{context.Source.Path} does not fit the code that it uses. {exception.LoaderExceptions.FirstOrDefault()?.Message.Trim()}",
                exception);
        }
    }
}
