using System.Runtime.ExceptionServices;
using Galley.Cooker.Baking;
using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Cooker.Textures;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>
/// Runs the bake of one component of a level. It depends on the level's cooked form and not on its text, so its findings have no line
/// until <see cref="PlaceOf"/> gives them the component's.
/// </summary>
internal sealed class BakeJob : Job
{
    private readonly string _level;
    private readonly Dictionary<string, MapValue> _records = [];

    private BakeJob(CookGraph graph, string id, string level, string shown, Chain chain)
        : base(graph, id, shown, chain) => _level = level;

    protected override string Kind => BakeId.Kind;

    private CookEnvironment Cook => Graph.Environment;

    /// <summary>Null unless a level among the sources has this bake. The game's own, under a mod, are not made again.</summary>
    public static BakeJob? For(CookGraph graph, string id, Chain chain)
    {
        if (BakeId.LevelOf(id) is not { } level || graph.Environment.Sources.Find(level) is not { IsYaml: true } source) return null;
        var isWanted = graph.Get(level, chain)?.Findings.References.Exists(use => use.Id == id) == true;
        return isWanted ? new(graph, id, level, source.Shown, chain) : null;
    }

    /// <summary>The line of the component that the entry is baked for, or null for any other entry.</summary>
    public static Location? PlaceOf(CookGraph graph, string id) =>
        BakeId.LevelOf(id) is { } level ? graph.Peek(level)?.Findings.References.Find(use => use.Id == id)?.At : null;

    public override Digest FindSourceKey() => Digest.Of($"{CookerCode.Identity} {Id}");

    protected override BoundFile? Make()
    {
        try
        {
            return Bake();
        }
        catch (GalleyException error)
        {
            throw new ImportException(error.Message);
        }
        catch (Exception exception) when (exception is not (ImportException or OperationCanceledException or OutOfMemoryException))
        {
            Binding.Findings.Diagnostics.Add(Diagnostic.Thrown(exception, new(Shown), "The bake"));
            return null;
        }
    }

    private BoundFile Bake()
    {
        var assets = new AssetLibrary(Cook.Content) { ReadFromCook = ReadRecord };
        var actors = new LevelActors(assets, ReadRecord).Assemble((Level)assets.Create(ReadRecord(_level), typeof(Level)));
        var (component, baked) = FindComponent(actors);
        NoteCode(component.GetType(), actors);
        var context = new JobBakeContext(this, _level, actors, assets, new(Graph, component, baked));
        var asset = RunUnwrapped(() => baked.Run(component, context)) ?? throw new ImportException("The bake gave nothing.");
        foreach (var warning in context.Warnings)
            Binding.Findings.Diagnostics.Add(Diagnostic.Warning(Code.Bake, new(Shown), warning));
        var made = Record(asset);
        CheckItLoads(made.Shipped);
        return made;
    }

    private (Component, BakedClass) FindComponent(List<Actor> actors)
    {
        foreach (var actor in actors)
            foreach (var component in actor.Components)
                if (BakedClass.Of(component.GetType()) is { } baked && (baked.Property?.GetValue(component) as AssetReference)?.Id == Id)
                    return (component, baked);
        throw new ImportException("The component has lost the reference that the cook gave it. Its Baked must keep what it is set to.");
    }

    // The bake can run another plugin's code only through a base class or an interface that its own plugin knows.
    private void NoteCode(Type baker, List<Actor> actors)
    {
        var known = ClassCatalog.IsBuiltIn(baker) ? [] : Cook.PluginCode.WithAllUsed(PluginCode.NameOf(baker.Assembly));
        var classes = actors.SelectMany(actor => actor.Components.ToArray().Select(component => component.Class).Append(actor.Class));
        foreach (var info in classes.Distinct())
        {
            Binding.Use(info);
            if (Ancestry(info).Any(type => known.Contains(PluginCode.NameOf(type.Assembly))))
                NoteInput(InputKind.Code, PluginCode.NameOf(info.Type.Assembly));
        }

        static IEnumerable<Type> Ancestry(ClassInfo? info) =>
            info is null ? [] : [info.Type, .. info.Type.GetInterfaces(), .. Ancestry(info.Base)];
    }

    // A reference's Value comes here too, from whichever thread the bake asks on.
    private MapValue ReadRecord(string id)
    {
        lock (_records)
        {
            if (_records.TryGetValue(id, out var known)) return known;
            if (Cook.Sources.Find(id)?.Importer?.Importer is TextureImporter)
                throw new ImportException($"A bake cannot load the texture {id}, since textures are cooked last. It may refer to one.");
            if (ReadAsset(id) is not { } result)
                throw new ImportException(Chain.Contains(id)
                    ? $"The bake needs {id}, which needs this bake, in a cycle."
                    : Cook.Sources.ExplainMissing(id, []).Message);
            if (result.Failed || Graph.RecordOf(result) is not { } record)
                throw new ImportException($"The bake needs {id}, which has errors.");
            if (Binding.Classes.Find(record.ClassName ?? "") is { } type) Binding.Use(ClassInfo.Of(type));
            return _records[id] = record;
        }
    }

    // What a bake gathers from a level may hold an actor, which has no meaning outside it.
    private void CheckItLoads(MapValue record)
    {
        try
        {
            Binding.Assets.Decode(Id, record);
        }
        catch (InvalidDataException error)
        {
            throw new ImportException($"The game could not load what the bake made: {error.Message.TrimEnd('.')}.");
        }
    }

    // Parallel.For wraps what its threads throw. The choice among several must not depend on which was first.
    private static object? RunUnwrapped(Func<object?> bake)
    {
        try
        {
            return bake();
        }
        catch (AggregateException several) when (several.InnerException is not null)
        {
            ExceptionDispatchInfo.Throw(several.Flatten().InnerExceptions.OrderBy(inner => inner.Message, StringComparer.Ordinal).First());
            throw;
        }
    }
}
